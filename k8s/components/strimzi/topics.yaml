# A topic's partitions bound how many replicas can share its records.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: corpora
  labels:
    strimzi.io/cluster: querysmith
spec:
  partitions: 3
  replicas: 3
  config:
    retention.ms: "604800000" # 7 days
    segment.ms: "86400000" # 1 day
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: questions
  labels:
    strimzi.io/cluster: querysmith
spec:
  partitions: 12
  replicas: 3
  config:
    retention.ms: "604800000" # 7 days
    segment.ms: "86400000" # 1 day
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: queries
  labels:
    strimzi.io/cluster: querysmith
spec:
  partitions: 12
  replicas: 3
  config:
    retention.ms: "3600000" # 1 hour
    segment.ms: "600000" # 10 minutes
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: search-hits
  labels:
    strimzi.io/cluster: querysmith
spec:
  partitions: 12
  replicas: 3
  config:
    retention.ms: "3600000" # 1 hour
    segment.ms: "600000" # 10 minutes
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: trajectories
  labels:
    strimzi.io/cluster: querysmith
spec:
  partitions: 12
  replicas: 3
  config:
    retention.ms: "604800000" # 7 days
    segment.ms: "86400000" # 1 day
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: scored-trajectories
  labels:
    strimzi.io/cluster: querysmith
spec:
  partitions: 12
  replicas: 3
  config:
    retention.ms: "604800000" # 7 days
    segment.ms: "86400000" # 1 day
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: training-files
  labels:
    strimzi.io/cluster: querysmith
spec:
  partitions: 3
  replicas: 3
  config:
    retention.ms: "604800000" # 7 days
    segment.ms: "86400000" # 1 day
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: training-samples
  labels:
    strimzi.io/cluster: querysmith
spec:
  partitions: 3
  replicas: 3
  config:
    retention.ms: "604800000" # 7 days
    segment.ms: "86400000" # 1 day
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: checkpoints
  labels:
    strimzi.io/cluster: querysmith
spec:
  partitions: 3
  replicas: 3
  config:
    retention.ms: "604800000" # 7 days
    segment.ms: "86400000" # 1 day
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: evaluations
  labels:
    strimzi.io/cluster: querysmith
spec:
  partitions: 3
  replicas: 3
  config:
    retention.ms: "604800000" # 7 days
    segment.ms: "86400000" # 1 day
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: run-events
  labels:
    strimzi.io/cluster: querysmith
spec:
  partitions: 3
  replicas: 3
  config:
    retention.ms: "604800000" # 7 days
    segment.ms: "86400000" # 1 day
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: dead-letters
  labels:
    strimzi.io/cluster: querysmith
spec:
  partitions: 3
  replicas: 3
  config:
    retention.ms: "2592000000" # 30 days
    segment.ms: "86400000" # 1 day
