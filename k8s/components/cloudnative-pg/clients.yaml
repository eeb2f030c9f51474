apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-service-with-a-database
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - name: QUARKUS_DATASOURCE_JDBC_URL
              value: jdbc:postgresql://querysmith-postgres-rw:5432/querysmith?sslmode=verify-full&sslrootcert=/etc/querysmith/postgres/ca.crt
            - name: QUARKUS_DATASOURCE_USERNAME
              valueFrom:
                secretKeyRef: {name: querysmith-postgres-app, key: username}
            - name: QUARKUS_DATASOURCE_PASSWORD
              valueFrom:
                secretKeyRef: {name: querysmith-postgres-app, key: password}
          volumeMounts:
            - {name: postgres-ca, mountPath: /etc/querysmith/postgres, readOnly: true}
      volumes:
        - name: postgres-ca
          secret:
            secretName: querysmith-postgres-ca
            # The Secret also holds the authority's private key.
            items:
              - {key: ca.crt, path: ca.crt}
