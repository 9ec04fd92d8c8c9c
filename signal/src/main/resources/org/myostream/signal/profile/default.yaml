# Every setting keeps the default given where it is read.
profiles:
  default: {}
