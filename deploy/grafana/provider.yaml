apiVersion: 1
providers:
  - name: Parktwin
    type: file
    options: {path: /etc/grafana/dashboards}
