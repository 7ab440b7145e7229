# Two instances behind nginx.conf, with PostgreSQL and Redis. Put fullchain.pem and privkey.pem in ./tls, then:
#   POSTGRES_PASSWORD=... PUBLIC_URL=https://example.com docker compose up --build
name: throughline

x-site: &site
  build: { context: .., dockerfile: deploy/Dockerfile }
  restart: unless-stopped
  stop_grace_period: 40s
  # In nginx's network namespace, so that nginx.conf's loopback addresses and the default trust in loopback both hold.
  network_mode: service:nginx
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_started }
  environment:
    Site__PublicUrl: ${PUBLIC_URL:?Set PUBLIC_URL}
    Database__Provider: PostgreSql
    ConnectionStrings__Database: Host=postgres;Database=site;Username=site;Password=${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    ConnectionStrings__Redis: redis

services:
  site-1:
    <<: *site
    command: ["--urls", "http://127.0.0.1:5001"]

  site-2:
    <<: *site
    command: ["--urls", "http://127.0.0.1:5002"]

  nginx:
    image: nginx:stable
    restart: unless-stopped
    ports: ["80:80", "443:443"]
    volumes:
      - ./nginx.conf:/etc/nginx/conf.d/default.conf:ro
      - ./tls:/etc/throughline/tls:ro

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: site
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "site"]
      interval: 2s
      retries: 30

  redis:
    image: redis:7.2
    restart: unless-stopped
    # It holds the keys that encrypt cookies, so it must keep its data.
    command: ["redis-server", "--appendonly", "yes"]
    volumes: ["redis:/data"]

volumes:
  postgres:
  redis:
