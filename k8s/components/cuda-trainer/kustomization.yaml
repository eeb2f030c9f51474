# Gives each trainer a GPU. Needs NVIDIA's GPU operator, and storage that several nodes can write.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

resources:
  - model-cache.yaml

patches:
  - path: trainer-service.yaml
