# What the seven Deployments have in common.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-service
  labels:
    app.kubernetes.io/component: service
spec:
  template:
    metadata:
      labels:
        app.kubernetes.io/component: service
    spec:
      automountServiceAccountToken: false
      # Kubernetes would add variables named after Services, and those that begin QUERYSMITH_ or KAFKA_ are settings.
      enableServiceLinks: false
      # Covers the pause before SIGTERM, the wait for requests, and then the wait for jobs.
      terminationGracePeriodSeconds: 70
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/component: service
          matchLabelKeys: [app.kubernetes.io/name]
      containers:
        - name: service
          ports:
            - name: http
              containerPort: 8080
          envFrom:
            - configMapRef:
                name: settings
          env:
            - name: QUERYSMITH_INTERNAL_SECRET
              valueFrom:
                secretKeyRef: {name: querysmith-keys, key: internal-secret}
            - name: QUERYSMITH_BLOBS_S3_BUCKET
              valueFrom:
                secretKeyRef: {name: querysmith-blobs, key: bucket}
            - name: QUERYSMITH_BLOBS_S3_ACCESS_KEY_ID
              valueFrom:
                secretKeyRef: {name: querysmith-blobs, key: access-key-id}
            - name: QUERYSMITH_BLOBS_S3_SECRET_ACCESS_KEY
              valueFrom:
                secretKeyRef: {name: querysmith-blobs, key: secret-access-key}
            - name: QUERYSMITH_BLOBS_S3_ENDPOINT
              valueFrom:
                secretKeyRef: {name: querysmith-blobs, key: endpoint, optional: true}
            - name: QUERYSMITH_BLOBS_S3_REGION
              valueFrom:
                secretKeyRef: {name: querysmith-blobs, key: region, optional: true}
            - name: QUERYSMITH_BLOBS_S3_PREFIX
              valueFrom:
                secretKeyRef: {name: querysmith-blobs, key: prefix, optional: true}
          startupProbe:
            httpGet: {path: /q/health/started, port: http}
            periodSeconds: 3
            timeoutSeconds: 3
            failureThreshold: 100
          readinessProbe:
            httpGet: {path: /q/health/ready, port: http}
            periodSeconds: 10
            timeoutSeconds: 8
            failureThreshold: 2
          livenessProbe:
            httpGet: {path: /q/health/live, port: http}
            periodSeconds: 20
            timeoutSeconds: 10
            failureThreshold: 3
          lifecycle:
            # Requests keep coming until every node has heard that the pod is going.
            preStop:
              sleep: {seconds: 5}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: home, mountPath: /var/lib/querysmith}
            - {name: tmp, mountPath: /tmp}
      volumes:
        # Indexes and downloaded models, which a new pod makes again.
        - name: home
          emptyDir: {}
        # Uploads, and blobs on their way to or from S3.
        - name: tmp
          emptyDir: {}
