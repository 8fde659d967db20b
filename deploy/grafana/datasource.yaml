apiVersion: 1
datasources:
  - name: Parktwin
    uid: parktwin
    type: influxdb
    access: proxy
    url: http://influxdb:8086
    user: parktwin
    isDefault: true
    jsonData: {dbName: parktwin, httpMode: POST}
    secureJsonData:
      password: $INFLUX_PASSWORD
