apiVersion: apps/v1
kind: Deployment
metadata:
  name: rollout-service
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            # Through the trainer, which loads each checkpoint into vLLM when it is first asked for.
            - name: QUERYSMITH_SAMPLER_URL
              value: http://trainer-service:8080/vllm/v1
            # vLLM has one replica, and takes minutes to come back.
            - name: QUERYSMITH_ROLLOUT_OUTAGE_LIMIT
              value: PT30M
