apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-service
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - name: KAFKA_BOOTSTRAP_SERVERS
              value: querysmith-kafka-bootstrap:9093
            - name: KAFKA_SECURITY_PROTOCOL
              value: SASL_SSL
            - name: KAFKA_SASL_MECHANISM
              value: SCRAM-SHA-512
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: querysmith-services, key: sasl.jaas.config}
            - name: KAFKA_SSL_TRUSTSTORE_TYPE
              value: PEM
            - name: KAFKA_SSL_TRUSTSTORE_LOCATION
              value: /etc/querysmith/kafka/ca.crt
          volumeMounts:
            - {name: kafka-ca, mountPath: /etc/querysmith/kafka, readOnly: true}
      volumes:
        - name: kafka-ca
          secret:
            secretName: querysmith-cluster-ca-cert
            items:
              - {key: ca.crt, path: ca.crt}
