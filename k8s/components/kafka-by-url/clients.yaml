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
              valueFrom:
                secretKeyRef: {name: querysmith-kafka, key: bootstrap-servers}
            - name: KAFKA_SECURITY_PROTOCOL
              valueFrom:
                secretKeyRef: {name: querysmith-kafka, key: security-protocol}
            - name: KAFKA_SASL_MECHANISM
              valueFrom:
                secretKeyRef: {name: querysmith-kafka, key: sasl-mechanism, optional: true}
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom:
                secretKeyRef: {name: querysmith-kafka, key: sasl-jaas-config, optional: true}
            # For a private authority. Without them the JDK's authorities are trusted.
            - name: KAFKA_SSL_TRUSTSTORE_TYPE
              valueFrom:
                secretKeyRef: {name: querysmith-kafka, key: truststore-type, optional: true}
            - name: KAFKA_SSL_TRUSTSTORE_LOCATION
              valueFrom:
                secretKeyRef: {name: querysmith-kafka, key: truststore-location, optional: true}
          volumeMounts:
            - {name: kafka-ca, mountPath: /etc/querysmith/kafka, readOnly: true}
      volumes:
        - name: kafka-ca
          secret:
            secretName: querysmith-kafka
            optional: true
            items:
              - {key: ca.crt, path: ca.crt}
