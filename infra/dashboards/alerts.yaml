# Without the Prometheus Operator, what lies under "spec" is a rule file.
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: querysmith
spec:
  groups:
    - name: querysmith
      rules:
        - alert: QuerysmithServiceDown
          expr: max by (namespace, service) (up{job="querysmith"}) == 0
          for: 5m
          labels: {severity: critical}
          annotations:
            summary: No replica of {{ $labels.service }} answers.
            description: Its records wait in Kafka. Read its pods' events and logs.

        - alert: QuerysmithConsumerStuck
          expr: |
            max by (namespace, application, topic) (querysmith_consumer_lag_records) > 0
            unless
            sum by (namespace, application, topic) (rate(querysmith_records_consumed_total[5m])) > 0
          for: 10m
          labels: {severity: critical}
          annotations:
            summary: "{{ $labels.application }} reads nothing from {{ $labels.topic }}, where records wait."
            description: It retries while PostgreSQL or the blob store is away. Its log has the cause.

        - alert: QuerysmithConsumerBehind
          expr: max by (namespace, application, topic) (querysmith_consumer_lag_records) > 10000
          for: 30m
          labels: {severity: warning}
          annotations:
            summary: "{{ $labels.application }} stays over 10,000 records behind on {{ $labels.topic }}."
            description: Add replicas, up to the topic's partitions.

        - alert: QuerysmithOutboxStuck
          expr: |
            max by (namespace, application) (querysmith_outbox_waiting_records) > 0
            unless
            sum by (namespace, application) (rate(querysmith_records_published_total[5m])) > 0
          for: 10m
          labels: {severity: critical}
          annotations:
            summary: "{{ $labels.application }} cannot publish what it has committed."
            description: The records are safe in PostgreSQL. Check Kafka, and the service's credentials for it.

        - alert: QuerysmithDeadLetters
          # A counter that is born above zero shows no increase.
          expr: |
            sum by (namespace, application, topic) (
              increase(querysmith_dead_letters_total[15m]) > 0
              or
              (querysmith_dead_letters_total > 0 unless querysmith_dead_letters_total offset 15m)
            )
          labels: {severity: warning}
          annotations:
            summary: "{{ $labels.application }} could not use a record of {{ $labels.topic }}."
            description: The record and the reason are on the topic dead-letters.

        - alert: QuerysmithRunsFail
          expr: sum by (namespace) (increase(querysmith_runs_ended_total{status="failed"}[1h])) > 2
          labels: {severity: warning}
          annotations:
            summary: Several runs have failed within an hour.
            description: Each run's error says whether its input, an outage or Querysmith was the cause.

        - alert: QuerysmithGatewayErrors
          expr: |
            sum by (namespace) (rate(http_server_requests_seconds_count{application="gateway", status=~"5.."}[5m]))
            /
            sum by (namespace) (rate(http_server_requests_seconds_count{application="gateway"}[5m]))
            > 0.05
          for: 10m
          labels: {severity: critical}
          annotations:
            summary: The gateway fails {{ $value | humanizePercentage }} of its requests.
            description: A 503 names the service that is away.

        - alert: QuerysmithSearchSlow
          expr: |
            histogram_quantile(0.95, sum by (namespace, mode, le) (rate(querysmith_search_query_seconds_bucket[5m]))) > 1
          for: 15m
          labels: {severity: warning}
          annotations:
            summary: One {{ $labels.mode }} search in twenty takes over a second.
            description: Give search-service more replicas, or memory for its indexes.
