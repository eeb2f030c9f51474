apiVersion: postgresql.cnpg.io/v1
kind: Cluster
metadata:
  name: querysmith-postgres
spec:
  instances: 3
  primaryUpdateMethod: switchover
  bootstrap:
    initdb:
      database: querysmith
      owner: querysmith
  postgresql:
    # A record is acknowledged to Kafka after its commit, so a failover must not lose a commit.
    synchronous:
      method: any
      number: 1
    parameters:
      # Eight for each replica of a service, with room for scaling and for rolling updates.
      max_connections: "300"
      shared_buffers: 1GB
    pg_hba:
      - hostnossl all all all reject
  resources:
    requests: {cpu: "1", memory: 4Gi}
    limits: {memory: 4Gi}
  storage:
    size: 100Gi
