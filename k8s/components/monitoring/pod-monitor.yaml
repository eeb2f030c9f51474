apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: services
spec:
  selector:
    matchLabels:
      app.kubernetes.io/component: service
  podMetricsEndpoints:
    - port: http
      path: /q/metrics
      interval: 30s
      authorization:
        credentials: {name: querysmith-keys, key: internal-secret}
      # So that "up" also says which service is down.
      relabelings:
        - sourceLabels: [__meta_kubernetes_pod_label_app_kubernetes_io_name]
          targetLabel: service
        - targetLabel: job
          replacement: querysmith
