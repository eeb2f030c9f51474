apiVersion: kafka.strimzi.io/v1
kind: Kafka
metadata:
  name: querysmith
spec:
  kafka:
    listeners:
      - name: tls
        port: 9093
        type: internal
        tls: true
        authentication:
          type: scram-sha-512
        networkPolicyPeers:
          - podSelector:
              matchLabels:
                app.kubernetes.io/component: service
          # Analytics, from any namespace.
          - namespaceSelector: {}
            podSelector:
              matchLabels:
                querysmith-topics: reader
    authorization:
      type: simple
    config:
      # A misspelt topic fails instead of losing records.
      auto.create.topics.enable: false
      # An acknowledged record is on two brokers, and one broker may be away.
      default.replication.factor: 3
      min.insync.replicas: 2
      offsets.topic.replication.factor: 3
      transaction.state.log.replication.factor: 3
      transaction.state.log.min.isr: 2
  entityOperator:
    topicOperator: {}
    userOperator: {}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaNodePool
metadata:
  name: nodes
  labels:
    strimzi.io/cluster: querysmith
spec:
  replicas: 3
  roles: [controller, broker]
  resources:
    requests: {cpu: "1", memory: 4Gi}
    limits: {memory: 4Gi}
  jvmOptions:
    -Xms: 1g
    -Xmx: 1g
  storage:
    type: jbod
    volumes:
      - id: 0
        type: persistent-claim
        size: 200Gi
        kraftMetadata: shared
        deleteClaim: false
  template:
    pod:
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              strimzi.io/name: querysmith-kafka
