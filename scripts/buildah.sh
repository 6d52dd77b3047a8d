# shellcheck shell=bash
# check-images without a Docker engine or a registry. The containers share the host's network,
# so each is told to listen on loopback, and Redis and nginx are the host's own.

((EUID == 0)) || fail "Without a Docker engine this needs root, for debootstrap and chroot."
install_packages buildah debootstrap jq redis-server nginx procps

work=$(mktemp -d /var/tmp/nyaweb-images.XXXXXX)
chmod 755 "$work"
trap 'stop_descendants $$; wait; rm -rf --one-file-system "$work"' EXIT
export BUILDAH_ISOLATION=chroot BUILDAH_FORMAT=docker

image_tool() {
    buildah --root "$work/storage" --runroot "$work/run" --storage-driver vfs "$@"
}

# buildah does not pass a signal on to what it runs.
stop_descendants() {
    local child
    for child in $(pgrep -P "$1"); do
        stop_descendants "$child"
        kill "$child" 2>/dev/null || true
    done
}

# stand_in NAME: makes an image of $work/root as it now is.
stand_in() {
    local container
    container=$(image_tool from scratch)
    image_tool add --quiet "$container" "$work/root" / >/dev/null
    image_tool config --env PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin "$container"
    image_tool commit --quiet --rm "$container" "localhost/$1" >/dev/null
}

# Debian 12 from this machine's mirror, then with the installed .NET runtime, then with its SDK.
# The runtime image has neither ICU nor time zones, so the Dockerfile has to add them.
make_stand_ins() {
    local mirror dotnet root=$work/root
    # shellcheck disable=SC2016 # The variable is apt's.
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
    debootstrap --variant=minbase --include=ca-certificates bookworm "$root" ${mirror:+"$mirror"} >/dev/null
    rm -r "$root"/var/cache/apt/archives/*.deb
    cp /etc/ssl/certs/ca-certificates.crt "$root/etc/ssl/certs/"
    stand_in debian

    dotnet=$(dirname "$(realpath "$(command -v dotnet)")")
    chroot "$root" dpkg --purge --force-depends tzdata >/dev/null
    mkdir "$root/usr/share/dotnet"
    cp -a "$dotnet"/{dotnet,host,shared} "$root/usr/share/dotnet/"
    ln -s /usr/share/dotnet/dotnet "$root/usr/bin/dotnet"
    stand_in runtime

    cp -a "$dotnet"/{sdk,sdk-manifests,packs} "$root/usr/share/dotnet/"
    chroot "$root" sh -c 'apt-get update -qq && apt-get install -y -qq libicu72' >/dev/null 2>&1
    stand_in sdk
}

build_images() {
    image_tool build --pull-never -t idp --build-arg DEBIAN_IMAGE=localhost/debian idp-dev
    image_tool build --pull-never -t site --build-arg SDK_IMAGE=localhost/sdk --build-arg RUNTIME_IMAGE=localhost/runtime -f NyaWeb/Dockerfile .
}

# in_container NAME FIELD [SETTING=value ...]: runs the command that a field of the image's configuration holds.
in_container() {
    local name=$1 field=$2 command
    shift 2
    mapfile -t command < <(image_tool inspect --type container "$name" | jq -r ".Docker.config | $field | .[]")
    image_tool run --volume "$work/keys:/keys" --volume "$work/config:/config:ro" --volume "$work/secrets:/secrets:ro" "${@/#/--env=}" "$name" -- "${command[@]}"
}

# start NAME IMAGE PORT PATH [SETTING=value ...]: starts a container as its image says, and waits until the path answers.
start() {
    local name=$1 image=$2 port=$3 path=$4
    shift 4
    image_tool from --pull-never --name "$name" "localhost/$image" >/dev/null
    [[ $(image_tool run "$name" -- id -u) != 0 ]] || fail "$image runs as root."
    in_container "$name" '.Entrypoint + .Cmd' "IDP_LISTEN=127.0.0.1:$port" "ASPNETCORE_URLS=http://127.0.0.1:$port" "$@" >"$work/$name.log" 2>&1 &
    (wait_for "http://127.0.0.1:$port$path" $!) || fail "$(cat "$work/$name.log")"
}

run_images() {
    local metadata=/saml2/idp/metadata.php settings=(ASPNETCORE_ENVIRONMENT=Development Admissions__Demo=true) port
    mkdir "$work"/{keys,config,secrets,tls}
    dotnet NyaWeb/bin/Release/net10.0/NyaWeb.dll key "$work/keys/saml.pem"
    chown -R 1654 "$work/keys"

    # The browser says localhost and the servers say 127.0.0.1, as they use different names under Docker.
    start idp idp 8081 "$metadata" IDP_URL=http://localhost:8081 IDP_SP_METADATA_URL=http://127.0.0.1:5080/saml/metadata
    start site site 5080 /health/ready "${settings[@]}" Saml__BaseUrl=http://localhost:5080 "Saml__Metadata__0__Source=http://127.0.0.1:8081$metadata"

    redis-server --bind 127.0.0.1 --port 5093 --dir "$work" >/dev/null &
    start cluster-idp idp 8091 "$metadata" IDP_URL=http://127.0.0.1:8091 IDP_SP_METADATA_URL=http://127.0.0.1:5090/saml/metadata
    for port in 5091 5092; do
        start "node-$port" site "$port" /health/ready "${settings[@]}" Saml__BaseUrl=http://127.0.0.1:5090 "Saml__Metadata__0__Source=http://127.0.0.1:8091$metadata" \
            Saml__Keys__0__Certificate=/keys/saml.pem Saml__Keys__0__PrivateKey=/keys/saml.pem Storage__Redis=127.0.0.1:5093
    done
    {
        echo "daemon off; pid $work/nginx.pid; events {} http {"
        sed 's/node1:8080/127.0.0.1:5091/; s/node2:8080/127.0.0.1:5092/; s/listen 8080/listen 127.0.0.1:5090/' docs/nginx.conf
        echo "}"
    } >"$work/nginx.conf"
    nginx -e stderr -c "$work/nginx.conf" &
}

# The example's own env file and nginx.conf. Only the addresses are changed, to loopback, and its federation is down.
check_example() {
    local settings metadata
    openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=nya.example.org -addext subjectAltName=DNS:nya.example.org \
        -keyout "$work/tls/privkey.pem" -out "$work/tls/fullchain.pem" 2>/dev/null
    install -m 644 "$work/tls/fullchain.pem" "$work/config/federation.crt"
    mapfile -t settings < <(sed -n 's/federation.example.org/127.0.0.1:1/; /^[A-Z]/p' docs/examples/nyaweb.env)
    start example site 5094 /health/live "${settings[@]}"
    {
        echo "daemon off; pid $work/example.pid; events {} http {"
        sed "s|127.0.0.1:8080|127.0.0.1:5094|; /listen \[/d; s|listen 443|listen 127.0.0.1:5095|; s| /tls/| $work/tls/|" docs/examples/nginx.conf
        echo "}"
    } >"$work/example.conf"
    nginx -e stderr -c "$work/example.conf" &
    metadata=$(curl --silent --fail --noproxy '*' --retry 5 --retry-connrefused --cacert "$work/tls/fullchain.pem" \
        --resolve nya.example.org:5095:127.0.0.1 https://nya.example.org:5095/saml/metadata)
    [[ $metadata == *Exempelmyndigheten* ]] || fail "The example does not serve its metadata over TLS."
    ! grep "Check the setting" "$work/example.log" || fail "The example's settings have a slip."
}

check_health() {
    in_container idp '.Healthcheck.Test[1:]'
    in_container site '.Healthcheck.Test[1:]' ASPNETCORE_URLS=http://127.0.0.1:5080
}

check_notices() {
    image_tool run site -- grep -q '^ITfoxtec' /app/THIRD-PARTY-NOTICES.txt || fail "The image lacks the licence notices."
}
