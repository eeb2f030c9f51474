asyncapi: 3.0.0
info:
  title: Querysmith's topics
  version: "1"
  description: |
    Every step of a run passes along these Kafka topics, and anyone who reaches the broker may read them.
    Delivery is at least once, so treat records of equal `id` on one topic as one.
    A later version may add fields and `type`s. The version above is the records' `schema_version`.
defaultContentType: application/json

servers:
  platform:
    host: "{broker}"
    protocol: kafka
    variables:
      broker:
        description: The host and port, which `querysmith status` gives for a local platform.

channels:
  corpora:
    address: corpora
    description: A corpus has been made.
    messages:
      record:
        traits:
          - $ref: "#/components/messageTraits/traced"
          - $ref: "#/components/messageTraits/keyedById"
        payload:
          schemaFormat: application/schema+json;version=draft-07
          schema:
            $ref: ./corpora.schema.json
  questions:
    address: questions
    description: One question for one system to search once.
    messages:
      record:
        traits:
          - $ref: "#/components/messageTraits/traced"
          - $ref: "#/components/messageTraits/keyedById"
        payload:
          schemaFormat: application/schema+json;version=draft-07
          schema:
            $ref: ./questions.schema.json
  queries:
    address: queries
    description: A search to run.
    messages:
      record:
        traits:
          - $ref: "#/components/messageTraits/traced"
          - $ref: "#/components/messageTraits/keyedById"
        payload:
          schemaFormat: application/schema+json;version=draft-07
          schema:
            $ref: ./queries.schema.json
  search-hits:
    address: search-hits
    description: The answer to the query of the same id. A query that is asked again may have several.
    messages:
      record:
        traits:
          - $ref: "#/components/messageTraits/traced"
          - $ref: "#/components/messageTraits/keyedById"
        payload:
          schemaFormat: application/schema+json;version=draft-07
          schema:
            $ref: ./search-hits.schema.json
  trajectories:
    address: trajectories
    description: What a policy did with a question.
    messages:
      record:
        traits:
          - $ref: "#/components/messageTraits/traced"
          - $ref: "#/components/messageTraits/keyedById"
        payload:
          schemaFormat: application/schema+json;version=draft-07
          schema:
            $ref: ./trajectories.schema.json
  scored-trajectories:
    address: scored-trajectories
    description: A trajectory with its ranks and rewards. Most analyses begin here.
    messages:
      record:
        traits:
          - $ref: "#/components/messageTraits/traced"
          - $ref: "#/components/messageTraits/keyedById"
        payload:
          schemaFormat: application/schema+json;version=draft-07
          schema:
            $ref: ./scored-trajectories.schema.json
  training-files:
    address: training-files
    description: Uploaded files to train on.
    messages:
      record:
        traits:
          - $ref: "#/components/messageTraits/traced"
          - $ref: "#/components/messageTraits/keyedById"
        payload:
          schemaFormat: application/schema+json;version=draft-07
          schema:
            $ref: ./training-files.schema.json
  training-samples:
    address: training-samples
    description: One row to train on.
    messages:
      record:
        traits:
          - $ref: "#/components/messageTraits/traced"
          - $ref: "#/components/messageTraits/keyedById"
        payload:
          schemaFormat: application/schema+json;version=draft-07
          schema:
            $ref: ./training-samples.schema.json
  checkpoints:
    address: checkpoints
    description: A trained adapter or whole model.
    messages:
      record:
        traits:
          - $ref: "#/components/messageTraits/traced"
          - $ref: "#/components/messageTraits/keyedById"
        payload:
          schemaFormat: application/schema+json;version=draft-07
          schema:
            $ref: ./checkpoints.schema.json
  evaluations:
    address: evaluations
    description: Every system's scores on a split.
    messages:
      record:
        traits:
          - $ref: "#/components/messageTraits/traced"
          - $ref: "#/components/messageTraits/keyedById"
        payload:
          schemaFormat: application/schema+json;version=draft-07
          schema:
            $ref: ./evaluations.schema.json
  run-events:
    address: run-events
    description: Progress, metrics, log lines and endings. A run's events stay in order.
    messages:
      record:
        traits:
          - $ref: "#/components/messageTraits/traced"
          - $ref: "#/components/messageTraits/keyedByRun"
        payload:
          schemaFormat: application/schema+json;version=draft-07
          schema:
            $ref: ./run-events.schema.json
  dead-letters:
    address: dead-letters
    description: A record that a service could not use.
    messages:
      record:
        traits:
          - $ref: "#/components/messageTraits/traced"
          - $ref: "#/components/messageTraits/keyedById"
        payload:
          schemaFormat: application/schema+json;version=draft-07
          schema:
            $ref: ./dead-letters.schema.json

operations:
  send-corpora:
    summary: From gateway to every search-service replica.
    action: send
    channel:
      $ref: "#/channels/corpora"
  send-questions:
    summary: From gateway to rollout-service.
    action: send
    channel:
      $ref: "#/channels/questions"
  send-queries:
    summary: From rollout-service to search-service.
    action: send
    channel:
      $ref: "#/channels/queries"
  send-search-hits:
    summary: From search-service to every rollout-service replica.
    action: send
    channel:
      $ref: "#/channels/search-hits"
  send-trajectories:
    summary: From rollout-service to scoring-service.
    action: send
    channel:
      $ref: "#/channels/trajectories"
  send-scored-trajectories:
    summary: From scoring-service to dataset-service and eval-service.
    action: send
    channel:
      $ref: "#/channels/scored-trajectories"
  send-training-files:
    summary: From gateway to dataset-service.
    action: send
    channel:
      $ref: "#/channels/training-files"
  send-training-samples:
    summary: From dataset-service to trainer-service.
    action: send
    channel:
      $ref: "#/channels/training-samples"
  send-checkpoints:
    summary: From trainer-service to gateway.
    action: send
    channel:
      $ref: "#/channels/checkpoints"
  send-evaluations:
    summary: From eval-service to gateway.
    action: send
    channel:
      $ref: "#/channels/evaluations"
  send-run-events:
    summary: From every service to every service with a database.
    action: send
    channel:
      $ref: "#/channels/run-events"
  send-dead-letters:
    summary: From every service to the operator.
    action: send
    channel:
      $ref: "#/channels/dead-letters"

components:
  messageTraits:
    traced:
      headers:
        type: object
        properties:
          traceparent:
            type: string
            description: The W3C trace context, when tracing is on.
    keyedById:
      bindings:
        kafka:
          key:
            type: string
            description: The record's `id`.
    keyedByRun:
      bindings:
        kafka:
          key:
            type: string
            description: The record's `run_id`.
