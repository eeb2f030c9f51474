apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: to-postgres
spec:
  podSelector:
    matchLabels:
      database: postgres
  policyTypes: [Egress]
  egress:
    - ports:
        - port: 5432
