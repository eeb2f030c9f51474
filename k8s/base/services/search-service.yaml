apiVersion: apps/v1
kind: Deployment
metadata:
  name: search-service
  labels:
    app.kubernetes.io/name: search-service
spec:
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: search-service
  template:
    metadata:
      labels:
        app.kubernetes.io/name: search-service
    spec:
      containers:
        - name: service
          image: querysmith/search-service:0.1.0
          resources:
            requests: {cpu: "1", memory: 3Gi, ephemeral-storage: 10Gi}
            limits: {memory: 3Gi}
          env:
            - name: QUERYSMITH_TRAINER_URL
              value: http://trainer-service:8080/v1
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: search-service
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: search-service
