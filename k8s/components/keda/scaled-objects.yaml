# Every replica reports its service's whole backlog, hence max. A threshold is the backlog for each replica.
#
# rollout-service moves questions into its job table at once, so its backlog is there and not in Kafka.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: rollout-service
spec:
  scaleTargetRef:
    name: rollout-service
  minReplicaCount: 2
  maxReplicaCount: 12
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus-operated.monitoring:9090
        query: max(querysmith_jobs_waiting{namespace="querysmith", application="rollout-service", kind="rollout"})
        threshold: "1000"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: search-service
spec:
  scaleTargetRef:
    name: search-service
  minReplicaCount: 2
  maxReplicaCount: 12
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus-operated.monitoring:9090
        query: max(querysmith_consumer_lag_records{namespace="querysmith", application="search-service", topic="queries"})
        threshold: "100"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: scoring-service
spec:
  scaleTargetRef:
    name: scoring-service
  minReplicaCount: 2
  maxReplicaCount: 12
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus-operated.monitoring:9090
        query: max(querysmith_consumer_lag_records{namespace="querysmith", application="scoring-service", topic="trajectories"})
        threshold: "1000"
