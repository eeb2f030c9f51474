apiVersion: apps/v1
kind: Deployment
metadata:
  name: dataset-service
  labels:
    app.kubernetes.io/name: dataset-service
    database: postgres
spec:
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: dataset-service
  template:
    metadata:
      labels:
        app.kubernetes.io/name: dataset-service
        database: postgres
    spec:
      containers:
        - name: service
          image: querysmith/dataset-service:0.1.0
          resources:
            requests: {cpu: 250m, memory: 2Gi, ephemeral-storage: 6Gi}
            limits: {memory: 2Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: dataset-service
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: dataset-service
