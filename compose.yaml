# A server, two workers and Redis. docs/guides/scaling.md says what to put in .env, and how to make the first key.
x-scenewright: &scenewright
  build: .
  image: scenewright
  init: true
  restart: unless-stopped
  shm_size: 1gb
  env_file: .env
  environment:
    SCENEWRIGHT_REDIS_URL: redis://redis:6379
  depends_on: [redis]

services:
  server:
    <<: *scenewright
    ports: ["127.0.0.1:4680:4680"]
    volumes: ["data:/data"]

  worker:
    <<: *scenewright
    command: worker
    stop_grace_period: 2m
    deploy:
      replicas: 2

  redis:
    image: redis:7
    restart: unless-stopped
    command: redis-server --appendonly yes --maxmemory-policy noeviction
    volumes: ["redis:/data"]

volumes:
  data:
  redis:
