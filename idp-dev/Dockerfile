# The development IdP. Its passwords are public: never expose it.
ARG DEBIAN_IMAGE=docker.io/library/debian:bookworm-slim
FROM ${DEBIAN_IMAGE}

RUN apt-get update \
    && apt-get install -y --no-install-recommends simplesamlphp php-cli php-mbstring php-xml openssl \
    && rm -rf /var/lib/apt/lists/* \
    && install -d -o www-data -g www-data /state

COPY . /idp
# Copied files keep the checkout's modes, which may be for its owner alone.
RUN chmod -R a+rX /idp
ENV IDP_STATE=/state IDP_LISTEN=0.0.0.0:8081
USER www-data
VOLUME /state
EXPOSE 8081
STOPSIGNAL SIGINT
HEALTHCHECK --interval=10s --start-period=30s \
    CMD ["php", "-r", "exit(@file_get_contents('http://127.0.0.1:8081/saml2/idp/metadata.php') ? 0 : 1);"]
CMD ["/idp/start"]
