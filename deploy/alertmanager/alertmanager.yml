# Both receivers are empty: alerts show on Alertmanager's page, and reach nobody until you add an integration to each.
route:
  receiver: operators
  group_by: [alertname, site]
  routes:
    # A patient's event, from the notifier, waits for no other.
    - receiver: therapists
      matchers: ['event_id != ""']
      group_by: [event_id]
      group_wait: 0s

receivers:
  - name: operators
  - name: therapists
