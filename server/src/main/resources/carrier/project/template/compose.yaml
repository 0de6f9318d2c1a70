# The service with PostgreSQL and Redis: carrier build && docker compose --env-file .env.production up --build
name: "{{slug}}"

services:
  app:
    build: .
    # Any other variable that the program reads goes into this file too.
    env_file: .env.production
    environment:
      PORT: 3000
      JWT_SECRET: ${JWT_SECRET:?set it in .env.production, and pass --env-file .env.production}
      DATABASE_URL: postgres://carrier:${POSTGRES_PASSWORD:?set it in .env.production, and pass --env-file .env.production}@postgres/carrier
      REDIS_URL: redis://redis
    # Plain HTTP, for a proxy on this machine that adds TLS.
    ports: ["127.0.0.1:3000:3000"]
    depends_on:
      postgres: { condition: service_healthy }
      redis: { condition: service_started }
    mem_limit: 512m
    read_only: true
    # Uploads pass through here. A tmpfs would count against the memory limit.
    volumes: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    # Requests and jobs in flight get 25 seconds.
    stop_grace_period: 35s
    restart: unless-stopped

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: carrier
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env.production, and pass --env-file .env.production}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      # Over TCP, since the server that sets up a new volume answers on its socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=carrier]
      interval: 2s
      retries: 30
    shm_size: 256m
    restart: unless-stopped

  redis:
    image: redis:7
    # It holds nothing that must last.
    command: [redis-server, --save, "", --maxmemory, 128mb, --maxmemory-policy, allkeys-lru]
    restart: unless-stopped

volumes:
  postgres:
