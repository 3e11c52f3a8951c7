# One web process and two workers on PostgreSQL. Put the variables in .env; see docs/self-hosting.md.
x-deadwood: &deadwood
  build: .
  restart: unless-stopped
  # Longer than DEADWOOD_DRAIN_SECONDS.
  stop_grace_period: 40s
  depends_on:
    database:
      condition: service_healthy
  env_file: .env
  environment:
    DATABASE_URL: postgres://deadwood:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@database/deadwood

services:
  web:
    <<: *deadwood
    command: [serve, --role, web]
    ports: ['127.0.0.1:3000:3000']

  # Each replica gets a volume of its own for /data, which holds only a cache.
  worker:
    <<: *deadwood
    command: [serve, --role, worker]
    deploy:
      replicas: 2

  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: deadwood
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes: ['database:/var/lib/postgresql/data']
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=deadwood]
      interval: 5s

volumes:
  database:
