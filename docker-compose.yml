# For development and trials, on loopback only. docs/deployment.md describes production.
#
#   docker compose up --build                      the site and the IdP
#   docker compose --profile cluster up --build    the same, and two nodes behind nginx on port 5090

x-site: &site
  build:
    context: .
    dockerfile: NyaWeb/Dockerfile
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]

x-settings: &settings
  # Development, because the IdP's metadata is unsigned.
  ASPNETCORE_ENVIRONMENT: Development
  Admissions__Demo: "true"
  Operator__Name: NyaWeb Demo

x-node: &node
  <<: *site
  profiles: [cluster]
  environment:
    <<: *settings
    Saml__BaseUrl: http://127.0.0.1:5090
    Saml__Metadata__0__Source: http://cluster-idp:8081/saml2/idp/metadata.php
    Saml__Keys__0__Certificate: /keys/saml.pem
    Saml__Keys__0__PrivateKey: /keys/saml.pem
    Storage__Redis: redis:6379
    RateLimits__TrustedProxies: 172.16.0.0/12 192.168.0.0/16
  depends_on:
    keys:
      condition: service_completed_successfully
    redis:
      condition: service_started
    cluster-idp:
      condition: service_healthy

services:
  # The browser reaches each of these two as localhost. They reach each other by their service names.
  site:
    <<: *site
    environment:
      <<: *settings
      Saml__BaseUrl: http://localhost:5080
      Saml__Metadata__0__Source: http://idp:8081/saml2/idp/metadata.php
    ports: ["127.0.0.1:5080:8080"]
    volumes: ["site:/data"]
    depends_on:
      idp:
        condition: service_healthy

  idp:
    build: idp-dev
    environment:
      IDP_URL: http://localhost:8081
      IDP_SP_METADATA_URL: http://site:8080/saml/metadata
    ports: ["127.0.0.1:8081:8081"]
    volumes: ["idp:/state"]

  # The cluster goes by 127.0.0.1 in the browser, which keeps its cookies apart from those of localhost.
  keys:
    <<: *site
    profiles: [cluster]
    command: [key, /data/saml.pem]
    volumes: ["keys:/data"]

  node1:
    <<: *node
    volumes: ["node1:/data", "keys:/keys:ro"]

  node2:
    <<: *node
    volumes: ["node2:/data", "keys:/keys:ro"]

  redis:
    image: docker.io/library/redis:7.2
    profiles: [cluster]
    command: [redis-server, --appendonly, "yes", --appendfsync, always, --maxmemory-policy, noeviction]
    volumes: ["redis:/data"]

  nginx:
    image: docker.io/library/nginx:stable
    profiles: [cluster]
    ports: ["127.0.0.1:5090:8080"]
    volumes: ["./docs/nginx.conf:/etc/nginx/conf.d/default.conf:ro"]
    depends_on: [node1, node2]

  cluster-idp:
    build: idp-dev
    profiles: [cluster]
    environment:
      IDP_URL: http://127.0.0.1:8091
      IDP_SP_METADATA_URL: http://nginx:8080/saml/metadata
    ports: ["127.0.0.1:8091:8081"]
    volumes: ["cluster-idp:/state"]

volumes:
  site:
  idp:
  keys:
  node1:
  node2:
  redis:
  cluster-idp:
