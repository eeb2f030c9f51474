# Scales the services that every question passes. Needs KEDA, and the monitoring component for its metrics.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

resources:
  - scaled-objects.yaml

patches:
  # Otherwise every apply would undo the scaling.
  - target:
      kind: Deployment
      name: rollout-service|search-service|scoring-service
    patch: |-
      - {op: remove, path: /spec/replicas}
