# Sends traces to an OpenTelemetry collector in the namespace monitoring.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

resources:
  - network-policy.yaml

configMapGenerator:
  - name: settings
    behavior: merge
    literals:
      - QUARKUS_OTEL_SDK_DISABLED=false
      - QUARKUS_OTEL_EXPORTER_OTLP_ENDPOINT=http://otel-collector.monitoring:4318
      - QUARKUS_OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf
