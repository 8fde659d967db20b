# A live twin in control of the demo site, with InfluxDB and a Grafana dashboard. See docs/deployment.md.
x-parktwin: &parktwin
  image: parktwin:0.1.0
  build: {context: .., dockerfile: deploy/Dockerfile}
  restart: unless-stopped
  stop_grace_period: 20s

services:
  twin:
    <<: *parktwin
    command: >-
      serve /park --control --listen 0.0.0.0 --port 8080 --out /runs/twin --influx http://influxdb:8086/parktwin
    environment:
      PARKTWIN_READ_TOKEN: ${READ_TOKEN:?Set READ_TOKEN}
      PARKTWIN_CONTROL_TOKEN: ${CONTROL_TOKEN:?Set CONTROL_TOKEN}
      PARKTWIN_FEEDS: /runs/feeds
      INFLUX_USERNAME: parktwin
      INFLUX_PASSWORD: ${INFLUX_PASSWORD:?Set INFLUX_PASSWORD}
    healthcheck:
      test: [CMD, /opt/parktwin/bin/healthy, "8080"]
      interval: 10s
      start_period: 2m
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["runs:/runs", "${PARK:-../examples/demo-site}:/park:ro"]
  # It shares the twin's network, so that its Modbus server stays on loopback. Remove it for a real site.
  demo-plant:
    <<: *parktwin
    command: >-
      serve /opt/parktwin/examples/demo-site/plant.yaml --from now --controller external --port 8081 --out /runs/plant
    network_mode: service:twin
    healthcheck:
      test: [CMD, /opt/parktwin/bin/healthy, "8081"]
      interval: 10s
      start_period: 2m
    volumes: ["runs:/runs"]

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

volumes: {runs: {}, influxdb: {}}
