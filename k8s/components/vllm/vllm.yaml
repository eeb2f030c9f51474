apiVersion: apps/v1
kind: Deployment
metadata:
  name: vllm
  labels:
    app.kubernetes.io/name: vllm
spec:
  # An adapter is loaded by a request, which would reach only one of several replicas.
  replicas: 1
  strategy:
    type: Recreate
  selector:
    matchLabels:
      app.kubernetes.io/name: vllm
  template:
    metadata:
      labels:
        app.kubernetes.io/name: vllm
    spec:
      automountServiceAccountToken: false
      # Kubernetes would set VLLM_PORT, which vLLM takes for a setting.
      enableServiceLinks: false
      nodeSelector:
        nvidia.com/gpu.present: "true"
      tolerations:
        - {key: nvidia.com/gpu, operator: Exists, effect: NoSchedule}
      securityContext:
        runAsNonRoot: true
        # The trainers' user, whose adapters it reads.
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: vllm
          image: vllm/vllm-openai:v0.12.0
          command: [vllm, serve]
          args:
            - $(MODEL)
            - --port=8000
            - --max-model-len=$(MAX_MODEL_LEN)
            - --enable-lora
            - --max-lora-rank=$(MAX_LORA_RANK)
            - --max-loras=4
            - --max-cpu-loras=16
            - --enable-auto-tool-choice
            - --tool-call-parser=hermes
            - '--limit-mm-per-prompt={"video": 0}'
          env:
            - name: MODEL
              valueFrom:
                configMapKeyRef: {name: vllm, key: model}
            - name: MAX_MODEL_LEN
              valueFrom:
                configMapKeyRef: {name: vllm, key: max-model-len}
            - name: MAX_LORA_RANK
              valueFrom:
                configMapKeyRef: {name: vllm, key: max-lora-rank}
            - name: VLLM_ALLOW_RUNTIME_LORA_UPDATING
              value: "True"
            - name: VLLM_API_KEY
              valueFrom:
                secretKeyRef: {name: querysmith-keys, key: vllm-api-key}
            - name: HF_TOKEN
              valueFrom:
                secretKeyRef: {name: querysmith-keys, key: hf-token, optional: true}
            - name: VLLM_NO_USAGE_STATS
              value: "1"
            # The image has no entry for this user, and PyTorch names its caches after one.
            - name: USER
              value: vllm
            - name: HOME
              value: /var/cache/vllm
          ports:
            - name: http
              containerPort: 8000
          resources:
            requests: {cpu: "4", memory: 32Gi}
            limits: {memory: 32Gi, nvidia.com/gpu: 1}
          # The first start downloads the model.
          startupProbe:
            httpGet: {path: /health, port: http}
            periodSeconds: 10
            failureThreshold: 180
          readinessProbe:
            httpGet: {path: /health, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /health, port: http}
            periodSeconds: 20
            timeoutSeconds: 10
            failureThreshold: 6
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: adapters, mountPath: /var/lib/vllm-adapters, readOnly: true}
            - {name: cache, mountPath: /var/cache/vllm}
            - {name: shared-memory, mountPath: /dev/shm}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: adapters
          persistentVolumeClaim:
            claimName: vllm-adapters
        - name: cache
          persistentVolumeClaim:
            claimName: vllm-cache
        - name: shared-memory
          emptyDir: {medium: Memory, sizeLimit: 8Gi}
        - name: tmp
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: vllm
spec:
  selector:
    app.kubernetes.io/name: vllm
  ports:
    - {name: http, port: 8000, targetPort: http}
