apiVersion: apps/v1
kind: Deployment
metadata:
  name: trainer-service
  labels:
    app.kubernetes.io/name: trainer-service
    database: postgres
spec:
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: trainer-service
  template:
    metadata:
      labels:
        app.kubernetes.io/name: trainer-service
        database: postgres
    spec:
      containers:
        - name: service
          image: querysmith/trainer-service:0.1.0
          resources:
            requests: {cpu: "4", memory: 8Gi, ephemeral-storage: 20Gi}
            limits: {memory: 8Gi}
          env:
            # With no limit on CPU it would start a thread for every core of the node.
            - name: QUERYSMITH_TRAINER_THREADS
              valueFrom:
                resourceFieldRef: {resource: requests.cpu}
            - name: DJL_CACHE_DIR
              value: /var/cache/djl
            - name: HF_TOKEN
              valueFrom:
                secretKeyRef: {name: querysmith-keys, key: hf-token, optional: true}
          volumeMounts:
            - {name: native-libraries, mountPath: /var/cache/djl}
      volumes:
        # DJL unpacks libtorch and the tokenizers here, and loads them from here.
        - name: native-libraries
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: trainer-service
spec:
  selector:
    app.kubernetes.io/name: trainer-service
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: trainer-service
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: trainer-service
