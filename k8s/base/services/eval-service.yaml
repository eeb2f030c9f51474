apiVersion: apps/v1
kind: Deployment
metadata:
  name: eval-service
  labels:
    app.kubernetes.io/name: eval-service
    database: postgres
spec:
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: eval-service
  template:
    metadata:
      labels:
        app.kubernetes.io/name: eval-service
        database: postgres
    spec:
      containers:
        - name: service
          image: querysmith/eval-service:0.1.0
          resources:
            requests: {cpu: 250m, memory: 2Gi, ephemeral-storage: 1Gi}
            limits: {memory: 2Gi}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: eval-service
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: eval-service
