# shellcheck shell=bash
# Installs and starts the development IdP. scripts/run uses this on macOS too, so it keeps to Bash 3.2.

idp_image=nyaweb-idp
idp_runs_in_docker=false

# Debian 13 has no SimpleSAMLphp. This unpacks Debian 12's package under .dev/, and leaves the system's sources alone.
# apt checks the package against Debian's signature, as for any other.
unpack_simplesamlphp() {
    local target=$1 mirror work options status=0
    # shellcheck disable=SC2016 # The variable is apt's.
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
    [[ -n $mirror ]] || return 1

    echo "Unpacking Debian 12's simplesamlphp in $target"
    work=$(mktemp -d)
    mkdir -p "$work/lists/partial" "$work/no-sources" "$(dirname "$target")"
    echo "deb $mirror bookworm main" >"$work/sources.list"
    options=(-qq -o "Dir::Etc::SourceList=$work/sources.list" -o "Dir::Etc::SourceParts=$work/no-sources"
        -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work" -o "APT::Sandbox::User=$(id -un)")
    (
        cd "$work" &&
            apt-get "${options[@]}" update &&
            apt-get "${options[@]}" download simplesamlphp &&
            dpkg-deb --extract simplesamlphp_*.deb root &&
            mv root "$target"
    ) || status=$?
    rm -rf "$work"
    return "$status"
}

# Fails if the IdP cannot be installed here. It is called as a condition, so errexit does not apply inside it.
install_idp() {
    local installed=/usr/share/simplesamlphp/www unpacked=$PWD/.dev/simplesamlphp
    if ! command -v apt-get >/dev/null; then
        [[ -d $installed ]] && command -v php >/dev/null
        return
    fi

    install_packages php-cli php-mbstring php-xml openssl curl || return
    [[ ! -d $installed ]] || return 0
    if [[ ! -d $unpacked ]]; then
        as_root apt-get update -qq || return
        if apt-cache show simplesamlphp 2>/dev/null | grep '^Version: 1\.19' >/dev/null; then
            install_packages simplesamlphp
            return
        fi
        unpack_simplesamlphp "$unpacked" || return
    fi
    export IDP_ROOT=$unpacked
}

require_idp() {
    install_idp || fail "The browser tests need PHP and SimpleSAMLphp 1.19, which could not be installed."
}

require_idp_or_docker() {
    install_idp && return
    docker info >/dev/null 2>&1 || fail "The test identity provider could not be installed. Start Docker, and it will run there."
    echo "Building the test identity provider for Docker"
    docker build --quiet --tag "$idp_image" idp-dev >/dev/null
    idp_runs_in_docker=true
}

# Replaces the shell, so run it in the background. The IdP must reach the site on the host's loopback address.
start_idp() {
    if ! $idp_runs_in_docker; then
        IDP_STATE=$PWD/.dev/idp exec idp-dev/start
    fi

    # Docker Desktop and its like run containers in a virtual machine, and have a name for the host.
    local network=(--publish 127.0.0.1:8081:8081 --env IDP_SP_METADATA_URL=http://host.docker.internal:5080/saml/metadata)
    if [[ $(uname) == Linux && $(docker info --format '{{.OperatingSystem}}') != *Desktop* ]]; then
        network=(--network host --env IDP_LISTEN=127.0.0.1:8081)
    fi

    # Git Bash on Windows would turn /state into a path of its own.
    MSYS_NO_PATHCONV=1 exec docker run --rm --init --volume nyaweb-idp:/state "${network[@]}" "$idp_image"
}
