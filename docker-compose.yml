# A cluster on one machine, at http://127.0.0.1:8080:
#   docker compose up --build --scale worker=4
#   docker compose exec gateway cat /secrets/token
# The first start makes the secrets and keeps them in volumes. One that is set in the environment or in .env replaces its file.
x-jetrecoil: &jetrecoil
  build:
    context: .
    dockerfile: deploy/Dockerfile
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  depends_on:
    secrets:
      condition: service_completed_successfully

services:
  secrets:
    image: redis:7.4
    network_mode: none
    entrypoint:
      - sh
      - -ec
      - |
        keep() {
          if [ -n "$$2" ]; then printf '%s\n' "$$2" >"$$1"
          elif [ ! -s "$$1" ]; then head -c 24 /dev/urandom | base64 >"$$1"
          fi
        }
        keep /secrets/token "$$TOKEN"
        keep /secrets/redis-password "$$REDIS_PASSWORD"
        keep /worker-secrets/token "$$WORKER_TOKEN"
    environment:
      TOKEN: ${JETRECOIL_TOKEN:-}
      REDIS_PASSWORD: ${JETRECOIL_REDIS_PASSWORD:-}
      WORKER_TOKEN: ${JETRECOIL_WORKER_TOKEN:-}
    volumes:
      - secrets:/secrets
      - worker-secrets:/worker-secrets

  redis:
    image: redis:7.4
    entrypoint:
      - sh
      - -ec
      - |
        password=$$(cat /secrets/redis-password)
        exec docker-entrypoint.sh redis-server --requirepass "$$password" --appendonly yes --appendfsync always --dir /data
    restart: unless-stopped
    depends_on:
      secrets:
        condition: service_completed_successfully
    networks: [store]
    volumes:
      - state:/data
      - secrets:/secrets:ro

  gateway:
    <<: *jetrecoil
    # The silo's port opens on the address that leads to Redis, which the workers cannot reach.
    command: ["serve", "--urls", "http://0.0.0.0:8080", "--redis", "redis:6379", "--workers", "0"]
    environment:
      JETRECOIL_TOKEN_FILE: /secrets/token
      JETRECOIL_REDIS_PASSWORD_FILE: /secrets/redis-password
      JETRECOIL_WORKER_TOKEN_FILE: /worker-secrets/token
    depends_on:
      redis:
        condition: service_started
    networks: [default, store]
    ports:
      - "127.0.0.1:${JETRECOIL_PORT:-8080}:8080"
    volumes:
      - secrets:/secrets:ro
      - worker-secrets:/worker-secrets:ro

  worker:
    <<: *jetrecoil
    command: ["worker", "--server", "http://gateway:8080", "--workers", "${JETRECOIL_CORES_PER_WORKER:-1}"]
    environment:
      JETRECOIL_WORKER_TOKEN_FILE: /worker-secrets/token
    healthcheck:
      disable: true
    volumes:
      - worker-secrets:/worker-secrets:ro

networks:
  store:
    internal: true

volumes:
  state:
  secrets:
  worker-secrets:
