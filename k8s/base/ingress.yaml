apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: gateway
  annotations:
    # An upload may have 2 GB, and is passed on as it comes.
    nginx.ingress.kubernetes.io/proxy-body-size: 2100m
    nginx.ingress.kubernetes.io/proxy-request-buffering: "off"
    # Events are passed on one by one, and a stream can be silent while a model loads.
    nginx.ingress.kubernetes.io/proxy-buffering: "off"
    nginx.ingress.kubernetes.io/proxy-read-timeout: "3600"
    nginx.ingress.kubernetes.io/proxy-send-timeout: "3600"
spec:
  tls:
    - hosts: [querysmith.example.com]
      secretName: querysmith-tls
  rules:
    - host: querysmith.example.com
      http:
        # Listed one by one, so that health and metrics under /q stay inside.
        paths:
          - path: /v1
            pathType: Prefix
            backend:
              service: {name: gateway, port: {name: http}}
          - path: /api/v1
            pathType: Prefix
            backend:
              service: {name: gateway, port: {name: http}}
          - path: /compatible-mode/v1
            pathType: Prefix
            backend:
              service: {name: gateway, port: {name: http}}
          - path: /inference/v1
            pathType: Prefix
            backend:
              service: {name: gateway, port: {name: http}}
          - path: /signed
            pathType: Prefix
            backend:
              service: {name: gateway, port: {name: http}}
          - path: /console
            pathType: Prefix
            backend:
              service: {name: gateway, port: {name: http}}
