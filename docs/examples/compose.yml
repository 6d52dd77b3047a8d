# One node behind TLS. Copy this folder, and see docs/deployment.md for the files that it needs beside it.
services:
  nyaweb:
    image: nyaweb
    restart: unless-stopped
    env_file: nyaweb.env
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    # Requests under way get 30 seconds to finish.
    stop_grace_period: 35s
    volumes:
      - data:/data
      - ./config:/config:ro
      - ./secrets:/secrets:ro
      - ./export:/export:ro
    # For the proxy. Nothing outside the host can reach it.
    ports: ["127.0.0.1:8080:8080"]
    # The log holds the audit chain's heads. The host's journal keeps it when the container is replaced.
    logging:
      driver: journald
      options: {tag: nyaweb}

  proxy:
    image: docker.io/library/nginx:stable
    restart: unless-stopped
    # Through a published port, every IPv6 client would get Docker's own address, and all would share one rate limit.
    network_mode: host
    volumes:
      - ./nginx.conf:/etc/nginx/conf.d/default.conf:ro
      - ./tls:/tls:ro
    depends_on: [nyaweb]
    logging:
      driver: journald
      options: {tag: nyaweb-proxy}

# Fixed, so that nyaweb.env can say where the proxy's requests come from.
networks:
  default:
    ipam:
      config: [{subnet: 172.30.10.0/24}]

volumes:
  data:
