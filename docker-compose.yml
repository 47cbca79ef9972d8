# A cluster on one machine. Set the two secrets in the environment or in .env, then:
#   docker compose up --build --scale worker=4
x-silo: &silo
  build:
    context: .
    dockerfile: deploy/Dockerfile
  restart: unless-stopped
  depends_on:
    redis:
      condition: service_healthy

services:
  redis:
    image: redis:7.4
    command: ["redis-server", "--requirepass", "${JETRECOIL_REDIS_PASSWORD:?set a password for Redis}", "--appendonly", "yes", "--appendfsync", "always", "--dir", "/data"]
    environment:
      REDISCLI_AUTH: ${JETRECOIL_REDIS_PASSWORD}
    healthcheck:
      test: ["CMD", "redis-cli", "-e", "ping"]
      interval: 5s
    restart: unless-stopped
    volumes:
      - state:/data

  gateway:
    <<: *silo
    command: ["serve", "--urls", "http://0.0.0.0:8080", "--redis", "redis:6379", "--workers", "0"]
    environment:
      JETRECOIL_REDIS_PASSWORD: ${JETRECOIL_REDIS_PASSWORD}
      JETRECOIL_TOKEN: ${JETRECOIL_TOKEN:?set a token for the gateway}
    ports:
      - "127.0.0.1:8080:8080"

  worker:
    <<: *silo
    # The scheduler starts on the first silo, which is better not one that is scaled away.
    depends_on:
      gateway:
        condition: service_healthy
    command: ["worker", "--redis", "redis:6379", "--workers", "${JETRECOIL_CORES_PER_WORKER:-1}"]
    environment:
      JETRECOIL_REDIS_PASSWORD: ${JETRECOIL_REDIS_PASSWORD}
    healthcheck:
      disable: true

volumes:
  state:
