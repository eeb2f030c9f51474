apiVersion: apps/v1
kind: Deployment
metadata:
  name: trainer-service
spec:
  # There may be no spare GPU for a new pod until an old one has gone.
  strategy:
    type: RollingUpdate
    rollingUpdate: {maxSurge: 0, maxUnavailable: 1}
  template:
    spec:
      terminationGracePeriodSeconds: 300
      nodeSelector:
        nvidia.com/gpu.present: "true"
      tolerations:
        - {key: nvidia.com/gpu, operator: Exists, effect: NoSchedule}
      containers:
        - name: service
          image: querysmith/trainer-service-cuda:0.1.0
          resources:
            requests: {memory: 48Gi, ephemeral-storage: 50Gi}
            limits: {memory: 48Gi, nvidia.com/gpu: 1}
          env:
            - name: QUERYSMITH_DEVICE
              value: cuda
            - name: QUERYSMITH_MODEL_CACHE
              value: /var/cache/models
            # Time for a large model to end its step and save.
            - name: QUERYSMITH_JOBS_DRAIN_LIMIT
              value: PT4M
          volumeMounts:
            - {name: model-cache, mountPath: /var/cache/models}
            - {name: shared-memory, mountPath: /dev/shm}
      volumes:
        - name: model-cache
          persistentVolumeClaim:
            claimName: model-cache
        - name: shared-memory
          emptyDir: {medium: Memory, sizeLimit: 8Gi}
