apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: to-kafka
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/component: service
  policyTypes: [Egress]
  egress:
    - ports:
        - {port: 9092, endPort: 9098}
