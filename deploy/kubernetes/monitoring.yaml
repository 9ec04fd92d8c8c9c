# For the Prometheus Operator. Flink labels its pods with the deployment's name.
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: myostream
spec:
  selector:
    matchLabels: {app: myostream}
  podMetricsEndpoints:
    - {port: metrics, interval: 15s}
