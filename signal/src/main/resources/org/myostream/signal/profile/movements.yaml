profiles:
  # One trial a session: 6 s of two forearm channels at 500 Hz.
  grasp:
    grasp:
      enabled: true
    conditioning:
      # Hum shows in a weak grasp and hides in a strong one, so --mains auto would notch some trials and not others.
      notch_harmonics: 0
    features:
      # 0.1 V at the amplifier's output, in microvolts.
      wamp_step: 100000

  gait:
    gait:
      enabled: true

  # A standard movement each week, and maximal efforts in sessions whose names hold "mvic".
  ankle-rehab:
    windows:
      length_ms: 128
      hop_ms: 128
    gabor:
      enabled: true
