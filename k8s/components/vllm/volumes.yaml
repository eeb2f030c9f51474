# The trainers write adapters here, and vLLM reads them.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: vllm-adapters
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests:
      storage: 20Gi
---
# The model and the compiled kernels.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: vllm-cache
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests:
      storage: 100Gi
