apiVersion: 1
providers:
  - name: myostream
    type: file
    options:
      path: /etc/grafana/dashboards
