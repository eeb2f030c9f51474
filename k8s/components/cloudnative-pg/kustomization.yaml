# PostgreSQL in the cluster. Needs CloudNativePG 1.25 or later.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

resources:
  - postgres.yaml
  - network-policies.yaml

patches:
  - path: clients.yaml
    target:
      kind: Deployment
      labelSelector: database=postgres
