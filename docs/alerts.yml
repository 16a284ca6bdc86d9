# Prometheus alert rules. List this file under rule_files, and scrape each node in a job named chatweb.
groups:
  - name: chatweb
    rules:
      - alert: ChatWebDown
        expr: up{job="chatweb"} == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.instance }} does not answer, or cannot reach PostgreSQL to check an admin's token."
      - alert: ChatWebWithoutPostgres
        expr: chatweb_postgres_up == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.instance }} cannot reach PostgreSQL, so nobody can read or write."
      - alert: ChatWebBackupFails
        expr: max(chatweb_backup_failing) == 1
        for: 30m
        labels: { severity: critical }
        annotations:
          summary: "The scheduled backup has failed, or is overdue. /admin/status gives the cause."
      - alert: ChatWebWithoutRedis
        expr: chatweb_redis_up == 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} runs without Redis. /health/ready gives the cause."
      - alert: ChatWebRedisRefuses
        expr: avg_over_time(chatweb_redis_refusing[5m]) > 0.2
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "Redis refuses commands from {{ $labels.instance }}. The log gives the cause."
      - alert: ChatWebBucketDown
        expr: chatweb_bucket_down == 1
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.instance }} cannot use the bucket, so files can be neither sent nor fetched. The log gives the cause."
      - alert: ChatWebDiskLow
        expr: chatweb_disk_low == 1
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "The disk of {{ $labels.instance }} is nearly full, so it refuses files. Text still goes on."
      - alert: ChatWebNotificationsFail
        expr: sum by (kind) (increase(chatweb_job_failures_total[15m])) > 0
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.kind }} keeps failing. /admin/notifications gives the cause."
      - alert: ChatWebSlowDelivery
        expr: histogram_quantile(0.95, sum by (le) (rate(chatweb_delivery_seconds_bucket[5m]))) > 1
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "One delivery in twenty takes over a second. Check Redis, the load and the nodes' clocks."
      - alert: ChatWebStreamsBlocked
        expr: sum(rate(chatweb_polls_total[10m])) > 0.2 and sum(chatweb_streams) == 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "Pages poll and no stream is open. A proxy may be holding back /events."
      - alert: ChatWebCacheExpiresEarly
        expr: >-
          sum by (partial) (rate(chatweb_cache_results_total{result="expired"}[1h]))
          / (sum by (partial) (rate(chatweb_cache_results_total[1h])) > 1) > 0.25
        for: 1h
        labels: { severity: info }
        annotations:
          summary: "Over a quarter of requests for {{ $labels.partial }} miss an entry that was still right. See /admin/cache."
