# Laid over compose.yaml, gives the trainer a GPU. Its image comes from infra/images/build --cuda.
services:
  trainer-service:
    image: querysmith/trainer-service-cuda:0.1.0
    build: !reset null
    mem_limit: ${TRAINER_MEMORY:-48g}
    shm_size: 8g
    deploy:
      resources:
        reservations:
          devices:
            - {driver: nvidia, count: 1, capabilities: [gpu]}
