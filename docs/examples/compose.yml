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
    logging: &limited
      driver: local
      options: {max-size: 100m, max-file: "10"}

  proxy:
    image: docker.io/library/nginx:stable
    restart: unless-stopped
    ports: ["443:443"]
    volumes:
      - ./nginx.conf:/etc/nginx/conf.d/default.conf:ro
      - ./tls:/tls:ro
    depends_on: [nyaweb]
    logging: *limited

# Fixed, so that nyaweb.env can say where the proxy is.
networks:
  default:
    ipam:
      config: [{subnet: 172.30.10.0/24}]

volumes:
  data:
