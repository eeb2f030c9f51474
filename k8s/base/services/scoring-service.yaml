apiVersion: apps/v1
kind: Deployment
metadata:
  name: scoring-service
  labels:
    app.kubernetes.io/name: scoring-service
spec:
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: scoring-service
  template:
    metadata:
      labels:
        app.kubernetes.io/name: scoring-service
    spec:
      containers:
        - name: service
          image: querysmith/scoring-service:0.1.0
          resources:
            requests: {cpu: 250m, memory: 1Gi, ephemeral-storage: 1Gi}
            limits: {memory: 1Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: scoring-service
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: scoring-service
