apiVersion: v1
kind: Namespace
metadata:
  name: querysmith
  labels:
    # Querysmith's own pods are restricted. Strimzi's are so only if its operator is set up for it.
    pod-security.kubernetes.io/enforce: baseline
    pod-security.kubernetes.io/warn: restricted
