# Strimzi writes the brokers' side, from the listener's peers.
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
    - to:
        - podSelector:
            matchLabels:
              strimzi.io/name: querysmith-kafka
      ports:
        - port: 9093
