# One run on an existing Kafka cluster and InfluxDB. See docs/deployment.md.
apiVersion: v1
kind: ConfigMap
metadata:
  name: parktwin
data:
  PARK: /opt/parktwin/examples/industrial-park
  RUN: demo
  KAFKA: kafka:9092
  INFLUX_URL: http://influxdb:8086/parktwin
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: parktwin-runs
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: {storage: 2Gi}
---
apiVersion: batch/v1
kind: Job
metadata:
  name: parktwin-coordinator
spec:
  backoffLimit: 100
  template:
    metadata:
      labels: {app: parktwin, part: coordinator}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "9464"}
    spec:
      restartPolicy: OnFailure
      securityContext: {runAsNonRoot: true, fsGroup: 10001}
      containers:
        - name: parktwin
          image: parktwin:0.1.0
          args: [simulate, $(PARK), --kafka, $(KAFKA), --run, $(RUN), --metrics, "0.0.0.0:9464", --host, none,
                 --influx, $(INFLUX_URL), --resume, --out, /runs/$(RUN)]
          envFrom:
            - configMapRef: {name: parktwin}
            - secretRef: {name: parktwin-influx, optional: true}
          ports: [{name: metrics, containerPort: 9464}]
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 1Gi}
          volumeMounts: [{name: runs, mountPath: /runs}]
      volumes:
        - {name: runs, persistentVolumeClaim: {claimName: parktwin-runs}}
---
apiVersion: batch/v1
kind: Job
metadata:
  name: parktwin-devices
spec:
  parallelism: 2
  backoffLimit: 100
  template:
    metadata:
      labels: {app: parktwin, part: devices}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "9464"}
    spec:
      restartPolicy: OnFailure
      securityContext: {runAsNonRoot: true, fsGroup: 10001}
      containers:
        - name: parktwin
          image: parktwin:0.1.0
          args: [node, $(PARK), --kafka, $(KAFKA), --run, $(RUN), --metrics, "0.0.0.0:9464", --host, devices]
          envFrom:
            - configMapRef: {name: parktwin}
          ports: [{name: metrics, containerPort: 9464}]
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 1Gi}
---
apiVersion: batch/v1
kind: Job
metadata:
  name: parktwin-dispatcher
spec:
  backoffLimit: 100
  template:
    metadata:
      labels: {app: parktwin, part: dispatcher}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "9464"}
    spec:
      restartPolicy: OnFailure
      securityContext: {runAsNonRoot: true, fsGroup: 10001}
      containers:
        - name: parktwin
          image: parktwin:0.1.0
          args: [node, $(PARK), --kafka, $(KAFKA), --run, $(RUN), --metrics, "0.0.0.0:9464", --host, dispatcher]
          envFrom:
            - configMapRef: {name: parktwin}
          ports: [{name: metrics, containerPort: 9464}]
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 1Gi}
