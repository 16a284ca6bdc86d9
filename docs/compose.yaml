# Two nodes behind nginx. From the repository: POSTGRES_PASSWORD=... docker compose -f docs/compose.yaml up
name: chatweb

x-node: &node
  build: ..
  restart: unless-stopped
  environment:
    ConnectionStrings__Postgres: Host=postgres;Username=postgres;Password=${POSTGRES_PASSWORD:?Choose a password}
    ConnectionStrings__Redis: redis://redis
    # The nodes publish no port, so only nginx can reach them from these networks.
    Proxies: 10.0.0.0/8,172.16.0.0/12,192.168.0.0/16
  volumes: [uploads:/data]
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_started }

services:
  one: *node
  two: *node
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: [postgres:/var/lib/postgresql/data]
    healthcheck: { test: pg_isready -h 127.0.0.1, interval: 2s, retries: 30 }
  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, "", --maxmemory, 256mb, --maxmemory-policy, allkeys-lru]
  nginx:
    image: nginx:stable
    restart: unless-stopped
    ports: ["127.0.0.1:8080:8080"]
    depends_on: [one, two]
    configs: [{ source: site, target: /etc/nginx/conf.d/default.conf }]

configs:
  site:
    content: |
      upstream nodes { server one:8080; server two:8080; }
      # The port is open to this machine alone, so these come from a proxy there that holds the certificate.
      map $$http_x_forwarded_proto $$outer_scheme { "" $$scheme; default $$http_x_forwarded_proto; }
      map $$http_x_forwarded_host $$outer_host { "" $$http_host; default $$http_x_forwarded_host; }
      server {
        listen 8080;
        client_max_body_size 1001m;
        location / {
          proxy_pass http://nodes;
          proxy_http_version 1.1;
          proxy_set_header Host $$http_host;
          proxy_set_header X-Forwarded-Host $$outer_host;
          proxy_set_header X-Forwarded-For $$proxy_add_x_forwarded_for;
          proxy_set_header X-Forwarded-Proto $$outer_scheme;
          proxy_set_header Upgrade $$http_upgrade;
          proxy_set_header Connection $$http_connection;
        }
      }

volumes:
  uploads:
  postgres:
