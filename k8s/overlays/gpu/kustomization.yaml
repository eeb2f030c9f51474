# The same with trainers on GPUs, and vLLM to sample.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

namespace: querysmith

resources:
  - ../cpu

components:
  - ../../components/cuda-trainer
  - ../../components/vllm
