# Repeated contractions, such as a squat every 5 s or a heel raise every 3 s, for two minutes.
profiles:
  dynamic-fatigue:
    contractions:
      periodogram: true
      # The pause at the bottom of a squat is not a rest, and a twitch is not a repetition.
      min_on_ms: 300
      min_off_ms: 400
    fatigue:
      # Here fatigue means that RMS rises while median frequency falls.
      max_amplitude_fall_pct: 0
