# Build from the repository's root: docker build -f NyaWeb/Dockerfile .
ARG SDK_IMAGE=mcr.microsoft.com/dotnet/sdk:10.0-noble
ARG RUNTIME_IMAGE=mcr.microsoft.com/dotnet/aspnet:10.0-noble

FROM ${SDK_IMAGE} AS build
WORKDIR /source
COPY global.json .editorconfig Directory.Build.props Directory.Packages.props ./
COPY NyaWeb/NyaWeb.csproj NyaWeb/packages.lock.json NyaWeb/
RUN dotnet restore NyaWeb --locked-mode
COPY NyaWeb NyaWeb
# For 'NyaWeb --version', since the build does not see .git.
ARG COMMIT=
RUN dotnet publish NyaWeb -c Release --no-restore --disable-build-servers -o /app "-p:SourceRevisionId=$COMMIT"
# Copied files keep the checkout's modes, which may be for its owner alone.
RUN chmod -R a+rX /app

FROM ${RUNTIME_IMAGE}
# Swedish sorting needs ICU, and times are shown in Swedish time.
RUN if ! ls /usr/lib/*/libicuuc.so.* /usr/share/zoneinfo/Europe/Stockholm; then \
        apt-get update \
        && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends tzdata '^libicu[0-9]+$' \
        && rm -rf /var/lib/apt/lists/*; \
    fi \
    && install -d -m 700 -o 1654 -g 1654 /data \
    && ln -s /app/NyaWeb /usr/local/bin/NyaWeb
COPY --from=build /app /app
ENV ASPNETCORE_HTTP_PORTS=8080 Storage__Directory=/data DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=false
# The base image's unprivileged "app" user.
USER 1654:1654
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=15s --timeout=10s --start-period=60s CMD ["NyaWeb", "health"]
ENTRYPOINT ["NyaWeb"]
