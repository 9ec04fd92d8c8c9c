#!/usr/bin/python3
"""The peer of DecompositionTest. Reads a signal and prints what PyWavelets makes of it: dwt_peer.py WAVELET..."""
import sys

import numpy as np
import pywt

x = np.loadtxt(sys.stdin)


def show(key: str, values: np.ndarray) -> None:
    print(key, *map(float, values))


for name in sys.argv[1:]:
    approximation, *details = pywt.wavedec(x, name, level=7)
    show(f"{name}/a", approximation)
    for level, detail in enumerate(reversed(details), 1):
        show(f"{name}/d{level}", detail)
    for mode in "soft", "hard":
        kept = [pywt.threshold(d, np.median(np.abs(d)) / 0.6745 * np.sqrt(2 * np.log(len(x))), mode) for d in details]
        # A soft threshold of zero turns a coefficient of zero into 0 / 0.
        show(f"{name}/{mode}", pywt.waverec([approximation, *map(np.nan_to_num, kept)], name)[: len(x)])
    show(f"{name}/without-d1", pywt.waverec([approximation, *details[:-1], 0 * details[-1]], name)[: len(x)])
