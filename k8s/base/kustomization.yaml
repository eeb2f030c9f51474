# The seven services. An overlay adds one component for Kafka and one for PostgreSQL.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - namespace.yaml
  - services/gateway.yaml
  - services/rollout-service.yaml
  - services/search-service.yaml
  - services/scoring-service.yaml
  - services/dataset-service.yaml
  - services/trainer-service.yaml
  - services/eval-service.yaml
  - ingress.yaml
  - network-policies.yaml

configMapGenerator:
  - name: settings
    literals:
      - QUERYSMITH_HOME=/var/lib/querysmith
      - QUARKUS_LOG_CONSOLE_JSON_ENABLED=true
      - QUARKUS_SHUTDOWN_TIMEOUT=PT20S

patches:
  - path: every-service.yaml
    target:
      kind: Deployment
