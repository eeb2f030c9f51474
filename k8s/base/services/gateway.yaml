apiVersion: apps/v1
kind: Deployment
metadata:
  name: gateway
  labels:
    app.kubernetes.io/name: gateway
    database: postgres
spec:
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: gateway
  template:
    metadata:
      labels:
        app.kubernetes.io/name: gateway
        database: postgres
    spec:
      containers:
        - name: service
          image: querysmith/gateway:0.1.0
          resources:
            requests: {cpu: 500m, memory: 3Gi, ephemeral-storage: 10Gi}
            limits: {memory: 3Gi}
          env:
            - name: QUERYSMITH_BOOTSTRAP_KEY
              valueFrom:
                secretKeyRef: {name: querysmith-keys, key: bootstrap-key}
            - name: QUERYSMITH_TRAINER_URL
              value: http://trainer-service:8080/v1
            - name: QUERYSMITH_ROLLOUT_URL
              value: http://rollout-service:8080/v1
            # Signed links must begin with https, as the client reached the ingress.
            - name: QUARKUS_HTTP_PROXY_PROXY_ADDRESS_FORWARDING
              value: "true"
---
apiVersion: v1
kind: Service
metadata:
  name: gateway
spec:
  selector:
    app.kubernetes.io/name: gateway
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: gateway
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: gateway
