# Part of k8s/components/monitoring.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - alerts.yaml

configMapGenerator:
  - name: dashboard
    files: [querysmith.json]
    options:
      disableNameSuffixHash: true
      # Grafana's sidecar imports what has this label.
      labels:
        grafana_dashboard: "1"
