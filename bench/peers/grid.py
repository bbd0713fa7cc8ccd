"""A 30 by 30 table of historical 99% VaRs in NumPy, for a book with a diagonal gamma."""
import sys
import time

import numpy as np


def take(count):
    return np.frombuffer(sys.stdin.buffer.read(8 * int(count)))


def grid(delta, gamma, history):
    axis = np.linspace(-1e5, 1e5, 30)
    rest = history[:, 2:] @ delta[2:] + (history * history) @ gamma / 2
    losses = -(rest + axis[:, None, None] * history[:, 0] + axis[None, :, None] * history[:, 1])
    rank = int(0.99 * len(history))
    return np.partition(losses, rank, axis=2)[:, :, rank]


def seconds(numbers):
    """n, delta, gamma, then the history row by row."""
    rows = numbers[1:].reshape(-1, int(numbers[0]))
    start = time.process_time()
    grid(rows[0], rows[1], rows[2:])
    return time.process_time() - start


for _ in range(int(take(1)[0])):
    book = take(take(1)[0])
    print(min(seconds(book) for _ in range(7)))
