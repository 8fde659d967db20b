# The industrial example on Kafka, into InfluxDB, with a Grafana dashboard. See docs/deployment.md.
x-parktwin: &parktwin
  image: parktwin:0.1.0
  build: {context: .., dockerfile: deploy/Dockerfile}
  restart: on-failure
  stop_grace_period: 20s
  depends_on:
    kafka: {condition: service_healthy}
    influxdb: {condition: service_healthy}

services:
  twin:
    <<: *parktwin
    command: >-
      simulate /opt/parktwin/examples/industrial-park --kafka kafka:9092 --run demo --host none
      --influx http://influxdb:8086/parktwin --metrics 0.0.0.0:9464 --resume --out /runs/demo
    environment:
      INFLUX_USERNAME: parktwin
      INFLUX_PASSWORD: ${INFLUX_PASSWORD:?Set INFLUX_PASSWORD}
    ports: ["127.0.0.1:9464:9464"]
    volumes: ["runs:/runs"]
  devices:
    <<: *parktwin
    command: node /opt/parktwin/examples/industrial-park --kafka kafka:9092 --run demo --host devices
    deploy: {replicas: 2}
  dispatcher:
    <<: *parktwin
    command: node /opt/parktwin/examples/industrial-park --kafka kafka:9092 --run demo --host dispatcher

  kafka:
    image: apache/kafka:4.1.0
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    healthcheck:
      test: /opt/kafka/bin/kafka-topics.sh --bootstrap-server localhost:9092 --list
      interval: 10s
      retries: 12
    volumes: ["kafka:/var/lib/kafka/data"]
  influxdb:
    image: influxdb:1.11
    restart: unless-stopped
    environment:
      INFLUXDB_DB: parktwin
      INFLUXDB_HTTP_AUTH_ENABLED: "true"
      INFLUXDB_ADMIN_USER: parktwin
      INFLUXDB_ADMIN_PASSWORD: ${INFLUX_PASSWORD:?Set INFLUX_PASSWORD}
      INFLUXDB_REPORTING_DISABLED: "true"
    healthcheck:
      test: curl -fsS http://localhost:8086/ping
      interval: 5s
      retries: 12
    ports: ["127.0.0.1:8086:8086"]
    volumes: ["influxdb:/var/lib/influxdb"]
  mosquitto:
    image: eclipse-mosquitto:2.0
    restart: unless-stopped
    ports: ["127.0.0.1:1883:1883"]
    volumes: ["./mosquitto.conf:/mosquitto/config/mosquitto.conf:ro"]
  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?Set GRAFANA_PASSWORD}
      INFLUX_PASSWORD: ${INFLUX_PASSWORD:?Set INFLUX_PASSWORD}
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ./grafana/datasource.yaml:/etc/grafana/provisioning/datasources/parktwin.yaml:ro
      - ./grafana/provider.yaml:/etc/grafana/provisioning/dashboards/parktwin.yaml:ro
      - ./grafana/dashboard.json:/etc/grafana/dashboards/parktwin.json:ro

volumes: {runs: {}, kafka: {}, influxdb: {}}
