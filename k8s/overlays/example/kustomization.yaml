# One to copy: your own images, host name, Kafka and PostgreSQL, with monitoring, scaling and tracing.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

namespace: querysmith

resources:
  - ../../base

components:
  - ../../components/kafka-by-url
  - ../../components/postgres-by-url
  - ../../components/monitoring
  - ../../components/keda
  - ../../components/tracing

images:
  - {name: querysmith/gateway, newName: my-team/gateway}
  - {name: querysmith/rollout-service, newName: my-team/rollout-service}
  - {name: querysmith/search-service, newName: my-team/search-service}
  - {name: querysmith/scoring-service, newName: my-team/scoring-service}
  - {name: querysmith/dataset-service, newName: my-team/dataset-service}
  - {name: querysmith/trainer-service, newName: my-team/trainer-service}
  - {name: querysmith/eval-service, newName: my-team/eval-service}

patches:
  - target:
      kind: Ingress
    patch: |-
      - {op: add, path: /spec/ingressClassName, value: nginx}
      - {op: replace, path: /spec/rules/0/host, value: search.example.org}
      - {op: replace, path: /spec/tls/0/hosts/0, value: search.example.org}
  # An S3 server that is not on port 443.
  - target:
      kind: NetworkPolicy
      name: services
    patch: |-
      - {op: add, path: /spec/egress/-, value: {ports: [{port: 9000}]}}
  - target:
      kind: ScaledObject
    patch: |-
      - {op: replace, path: /spec/triggers/0/metadata/serverAddress, value: "http://prometheus.monitoring:9090"}
