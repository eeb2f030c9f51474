# Querysmith on one Docker host. Only the gateway's port is published, and only on loopback.
name: querysmith

x-settings: &settings
  KAFKA_BOOTSTRAP_SERVERS: kafka:9092
  QUERYSMITH_BLOBS_FOLDER: /var/lib/querysmith-blobs
  QUERYSMITH_INTERNAL_SECRET: ${QUERYSMITH_INTERNAL_SECRET:?set it to 24 or more random characters}

x-database: &database
  QUARKUS_DATASOURCE_JDBC_URL: jdbc:postgresql://postgres:5432/querysmith
  QUARKUS_DATASOURCE_USERNAME: querysmith
  QUARKUS_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:?set it to a random password}

x-build: &build
  context: ../..
  dockerfile: infra/images/service.Dockerfile

x-service: &service
  restart: unless-stopped
  stop_grace_period: 1m
  mem_limit: 2g
  cap_drop: [ALL]
  security_opt: [no-new-privileges:true]
  volumes:
    - blobs:/var/lib/querysmith-blobs
  depends_on:
    topics: {condition: service_completed_successfully}
    postgres: {condition: service_healthy}
  healthcheck:
    test: [CMD, curl, --fail, --silent, "http://127.0.0.1:8080/q/health/ready"]
    interval: 10s
    start_period: 3m

services:
  gateway:
    <<: *service
    image: querysmith/gateway:0.1.0
    build:
      <<: *build
      args: {SERVICE: gateway}
    environment:
      <<: [*settings, *database]
      QUERYSMITH_BOOTSTRAP_KEY: ${QUERYSMITH_BOOTSTRAP_KEY:?set it to 24 or more random characters}
    ports:
      - 127.0.0.1:${QUERYSMITH_PORT:-8080}:8080

  rollout-service:
    <<: *service
    image: querysmith/rollout-service:0.1.0
    build:
      <<: *build
      args: {SERVICE: rollout-service}
    environment:
      <<: [*settings, *database]

  search-service:
    <<: *service
    image: querysmith/search-service:0.1.0
    build:
      <<: *build
      args: {SERVICE: search-service}
    environment:
      <<: *settings

  scoring-service:
    <<: *service
    image: querysmith/scoring-service:0.1.0
    build:
      <<: *build
      args: {SERVICE: scoring-service}
    environment:
      <<: *settings

  dataset-service:
    <<: *service
    image: querysmith/dataset-service:0.1.0
    build:
      <<: *build
      args: {SERVICE: dataset-service}
    environment:
      <<: [*settings, *database]

  trainer-service:
    <<: *service
    image: querysmith/trainer-service:0.1.0
    build:
      <<: *build
      args: {SERVICE: trainer-service}
    environment:
      <<: [*settings, *database]
      HF_TOKEN: ${HF_TOKEN:-}
    mem_limit: ${TRAINER_MEMORY:-8g}
    volumes:
      - blobs:/var/lib/querysmith-blobs
      - trainer:/var/lib/querysmith

  eval-service:
    <<: *service
    image: querysmith/eval-service:0.1.0
    build:
      <<: *build
      args: {SERVICE: eval-service}
    environment:
      <<: [*settings, *database]

  kafka:
    image: apache/kafka:4.1.2
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
    volumes:
      - kafka:/var/lib/kafka/data

  topics:
    image: apache/kafka:4.1.2
    entrypoint: [bash, /create-topics, "kafka:9092"]
    volumes:
      - ./create-topics:/create-topics:ro
    depends_on: [kafka]

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: querysmith
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it to a random password}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the server that prepares a new database listens only on its socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=querysmith]
      interval: 3s
      retries: 20

volumes:
  blobs:
  kafka:
  postgres:
  trainer:
