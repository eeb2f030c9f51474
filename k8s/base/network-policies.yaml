# A service accepts nothing and reaches only DNS and HTTPS, unless another policy adds to that.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: services
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/component: service
  policyTypes: [Ingress, Egress]
  egress:
    - ports:
        - {port: 53, protocol: UDP}
        - {port: 53, protocol: TCP}
    # S3 and the model hub, whose addresses change.
    - ports:
        - port: 443
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: gateway
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: gateway
  policyTypes: [Ingress, Egress]
  ingress:
    # From anywhere: it checks keys itself.
    - ports:
        - port: 8080
  egress:
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: rollout-service
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: trainer-service
      ports:
        - port: 8080
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: rollout-service
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: rollout-service
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: gateway
      ports:
        - port: 8080
  egress:
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: trainer-service
      ports:
        - port: 8080
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: search-service
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: search-service
  policyTypes: [Egress]
  egress:
    # For the pages' vectors.
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: trainer-service
      ports:
        - port: 8080
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: trainer-service
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: trainer-service
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: gateway
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: rollout-service
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: search-service
      ports:
        - port: 8080
