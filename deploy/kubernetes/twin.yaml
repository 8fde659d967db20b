# A live twin in control of the demo site. See docs/deployment.md.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: parktwin-twin
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: {storage: 20Gi}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: parktwin-twin
spec:
  # Two twins must never control one plant, so the old one stops before the new one starts.
  replicas: 1
  strategy: {type: Recreate}
  selector:
    matchLabels: {app: parktwin, part: twin}
  template:
    metadata:
      labels: {app: parktwin, part: twin}
    spec:
      securityContext: {runAsNonRoot: true, fsGroup: 10001}
      containers:
        - name: twin
          image: parktwin:0.1.0
          args: [serve, /opt/parktwin/examples/demo-site, --control, --listen, 0.0.0.0, --port, "8080",
                 --allow-host, parktwin-twin, --out, /runs/twin]
          env: [{name: PARKTWIN_FEEDS, value: /runs/feeds}]
          envFrom:
            - secretRef: {name: parktwin-tokens}
          ports: [{name: http, containerPort: 8080}]
          readinessProbe:
            httpGet: {path: /healthz, port: http}
          startupProbe:
            exec: {command: [/opt/parktwin/bin/healthy, "8080"]}
            periodSeconds: 5
            timeoutSeconds: 6
            failureThreshold: 60
          livenessProbe:
            exec: {command: [/opt/parktwin/bin/healthy, "8080"]}
            periodSeconds: 10
            timeoutSeconds: 6
            failureThreshold: 3
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 1Gi}
          volumeMounts: [{name: runs, mountPath: /runs}]
        # Remove this container for a real site.
        - name: demo-plant
          image: parktwin:0.1.0
          args: [serve, /opt/parktwin/examples/demo-site/plant.yaml, --from, now, --controller, external,
                 --port, "8081", --out, /runs/plant]
          startupProbe:
            exec: {command: [/opt/parktwin/bin/healthy, "8081"]}
            periodSeconds: 5
            timeoutSeconds: 6
            failureThreshold: 60
          livenessProbe:
            exec: {command: [/opt/parktwin/bin/healthy, "8081"]}
            periodSeconds: 10
            timeoutSeconds: 6
            failureThreshold: 3
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 1Gi}
          volumeMounts: [{name: runs, mountPath: /runs}]
      volumes:
        - {name: runs, persistentVolumeClaim: {claimName: parktwin-twin}}
---
apiVersion: v1
kind: Service
metadata:
  name: parktwin-twin
spec:
  selector: {app: parktwin, part: twin}
  ports: [{name: http, port: 8080, targetPort: http}]
