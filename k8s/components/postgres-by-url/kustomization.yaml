# A PostgreSQL of your own, described by the Secret querysmith-postgres.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

resources:
  - network-policy.yaml

patches:
  - path: clients.yaml
    target:
      kind: Deployment
      labelSelector: database=postgres
