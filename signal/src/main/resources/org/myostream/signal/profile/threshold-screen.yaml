# Fixed limits on dominant frequency and amplitude. The limits, under screen, suit one amplifier.
profiles:
  threshold-screen:
    conditioning:
      order: 3
      low_hz: 20
      high_hz: 300
      stop_low_hz: 55
      stop_high_hz: 63
      notch_harmonics: 0
    fatigue:
      rule: screen
      failure_amplitude_pct: 70
