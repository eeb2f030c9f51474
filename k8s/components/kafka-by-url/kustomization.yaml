# A Kafka of your own, described by the Secret querysmith-kafka. It must already have the topics.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

resources:
  - network-policy.yaml

patches:
  - path: clients.yaml
    target:
      kind: Deployment
      labelSelector: app.kubernetes.io/component=service
