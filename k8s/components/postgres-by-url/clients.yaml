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
              valueFrom:
                secretKeyRef: {name: querysmith-postgres, key: jdbc-url}
            - name: QUARKUS_DATASOURCE_USERNAME
              valueFrom:
                secretKeyRef: {name: querysmith-postgres, key: username}
            - name: QUARKUS_DATASOURCE_PASSWORD
              valueFrom:
                secretKeyRef: {name: querysmith-postgres, key: password}
          volumeMounts:
            - {name: postgres-ca, mountPath: /etc/querysmith/postgres, readOnly: true}
      volumes:
        - name: postgres-ca
          secret:
            secretName: querysmith-postgres
            optional: true
            items:
              - {key: ca.crt, path: ca.crt}
