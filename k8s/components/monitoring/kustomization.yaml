# Metrics, alerts and the dashboard. Needs the Prometheus Operator, with Prometheus in the namespace monitoring.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

resources:
  - pod-monitor.yaml
  - network-policy.yaml
  - ../../../infra/dashboards
