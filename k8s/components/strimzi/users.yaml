# Strimzi puts each user's password in a Secret of the same name.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: querysmith-services
  labels:
    strimzi.io/cluster: querysmith
spec:
  authentication:
    type: scram-sha-512
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: "*", patternType: literal}
        operations: [Describe, Read, Write]
      - resource: {type: group, name: "*", patternType: literal}
        operations: [Describe, Read]
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: querysmith-analytics
  labels:
    strimzi.io/cluster: querysmith
spec:
  authentication:
    type: scram-sha-512
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: "*", patternType: literal}
        operations: [Describe, Read]
      # In a service's group it would take that service's records.
      - resource: {type: group, name: analytics, patternType: prefix}
        operations: [Describe, Read]
