# Kafka in the cluster. Needs Strimzi 0.49 or later, watching this namespace.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

resources:
  - kafka.yaml
  - users.yaml
  - topics.yaml
  - network-policy.yaml

patches:
  - path: clients.yaml
    target:
      kind: Deployment
      labelSelector: app.kubernetes.io/component=service
