# Has vLLM do the sampling of runs, on a GPU of its own. Needs storage that several nodes can write.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

resources:
  - vllm.yaml
  - volumes.yaml
  - network-policies.yaml

configMapGenerator:
  - name: vllm
    literals:
      - model=Qwen/Qwen3-VL-8B-Instruct
      - max-model-len=32768
      - max-lora-rank=64

patches:
  - path: trainer-service.yaml
  - path: rollout-service.yaml
