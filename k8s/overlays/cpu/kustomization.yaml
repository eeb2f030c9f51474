# Everything in the cluster, with trainers on CPUs.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

namespace: querysmith

resources:
  - ../../base

components:
  - ../../components/strimzi
  - ../../components/cloudnative-pg
