# A live installation. It needs three secrets in .env, and a proxy in front for TLS: see docs/deployment.md.
name: settledesk

x-settledesk: &settledesk
  build: .
  restart: unless-stopped
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  volumes: ["data:/data", "backups:/backups", "/tmp"]
  logging: &logging
    driver: local
  env_file: .env
  environment:
    DATABASE_URL: postgres://settledesk:${POSTGRES_PASSWORD:?put it in .env}@postgres:5432/settledesk
    REDIS_URL: redis://:${REDIS_PASSWORD:?put it in .env}@redis:6379/0
    SETTLEDESK_SECRET_KEY: ${SETTLEDESK_SECRET_KEY:?put it in .env}
    SETTLEDESK_PULSE_FILE: /tmp/pulse
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

x-pulse: &pulse
  test: ["CMD-SHELL", "find \"$$SETTLEDESK_PULSE_FILE\" -mmin -1 | grep -q ."]
  interval: 15s
  start_period: 1m

services:
  postgres:
    image: postgres:15-bookworm
    restart: unless-stopped
    user: postgres
    command: [postgres, -c, shared_buffers=512MB, -c, work_mem=32MB, -c, max_wal_size=4GB, -c, random_page_cost=1.1, -c, jit=off, -c, max_connections=200]
    shm_size: 1gb
    stop_grace_period: 1m
    volumes: ["postgres:/var/lib/postgresql/data"]
    logging: *logging
    environment:
      POSTGRES_USER: settledesk
      POSTGRES_DB: settledesk
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?put it in .env}
      POSTGRES_INITDB_ARGS: --data-checksums --encoding=UTF8 --locale=C.UTF-8
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, settledesk]
      interval: 5s
      start_period: 1m

  # It only wakes workers, so it keeps nothing on disk.
  redis:
    image: redis:7.0-bookworm
    restart: unless-stopped
    user: redis
    command: [redis-server, --save, "", --requirepass, "${REDIS_PASSWORD:?put it in .env}"]
    logging: *logging
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?put it in .env}
    healthcheck:
      test: ["CMD-SHELL", "redis-cli -p 6379 ping | grep -q PONG"]
      interval: 5s

  migrate:
    <<: *settledesk
    restart: "no"
    command: settledesk prepare ${SETTLEDESK_MODE:-}
    depends_on:
      postgres: {condition: service_healthy}

  web:
    <<: *settledesk
    command: settledesk web --bind 0.0.0.0:8000
    ports: ["127.0.0.1:${SETTLEDESK_PORT:-8000}:8000"]
    stop_grace_period: 15s
    healthcheck:
      test: [CMD, python, -c, "from urllib.request import *; build_opener(ProxyHandler({})).open('http://127.0.0.1:8000/healthz', timeout=5)"]
      interval: 15s
      start_period: 1m

  # Any number. One that is stopped in the middle of a job loses nothing: another does it again.
  worker:
    <<: *settledesk
    command: settledesk worker
    deploy: {replicas: 2}
    stop_grace_period: 1m
    healthcheck: *pulse

  beat:
    <<: *settledesk
    command: settledesk beat
    healthcheck: *pulse

volumes:
  postgres:
  data:
  backups:
