"""Fits GJR-GARCH with Sheppard's arch package. The protocol is described in index.js."""

import sys
import time

import numpy as np
from arch import arch_model

ROWS = 1000


def next_volatility(changes):
    scale = np.sqrt(np.mean(changes**2))
    shocks = changes / scale
    fit = arch_model(shocks, mean="Zero", p=1, o=1, q=1, rescale=False).fit(disp="off")
    omega, alpha, gamma, beta = fit.params
    last = shocks[-1]
    return scale * np.sqrt(omega + (alpha + gamma * (last < 0)) * last**2 + beta * fit.conditional_volatility[-1] ** 2)


numbers = np.frombuffer(sys.stdin.buffer.read())
at = 1
for _ in range(int(numbers[0])):
    length = int(numbers[at])
    history = numbers[at + 1 : at + 1 + length].reshape(ROWS, -1)
    at += 1 + length
    start = time.process_time()
    volatilities = [next_volatility(changes) for changes in history.T]
    print(time.process_time() - start, *volatilities)
