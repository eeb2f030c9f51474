apiVersion: apps/v1
kind: Deployment
metadata:
  name: rollout-service
  labels:
    app.kubernetes.io/name: rollout-service
    database: postgres
spec:
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: rollout-service
  template:
    metadata:
      labels:
        app.kubernetes.io/name: rollout-service
        database: postgres
    spec:
      containers:
        - name: service
          image: querysmith/rollout-service:0.1.0
          resources:
            requests: {cpu: 500m, memory: 1536Mi, ephemeral-storage: 1Gi}
            limits: {memory: 1536Mi}
          env:
            - name: QUERYSMITH_SAMPLER_URL
              value: http://trainer-service:8080/v1
---
apiVersion: v1
kind: Service
metadata:
  name: rollout-service
spec:
  selector:
    app.kubernetes.io/name: rollout-service
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: rollout-service
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: rollout-service
