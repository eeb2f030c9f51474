apiVersion: apps/v1
kind: Deployment
metadata:
  name: trainer-service
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - name: QUERYSMITH_TRAINER_DEFAULT_MODEL
              valueFrom:
                configMapKeyRef: {name: vllm, key: model}
            - name: QUERYSMITH_VLLM_URL
              value: http://vllm:8000/v1
            - name: QUERYSMITH_VLLM_API_KEY
              valueFrom:
                secretKeyRef: {name: querysmith-keys, key: vllm-api-key}
            - name: QUERYSMITH_VLLM_ADAPTER_FOLDER
              value: /var/lib/vllm-adapters
          volumeMounts:
            - {name: vllm-adapters, mountPath: /var/lib/vllm-adapters}
      volumes:
        - name: vllm-adapters
          persistentVolumeClaim:
            claimName: vllm-adapters
