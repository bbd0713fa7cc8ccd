"""SciPy's non-central chi-square quantile, and NumPy's diagonalisation and repricing of a book."""
import sys
import time

import numpy as np
from scipy import integrate, optimize, special, stats


def take(count):
    return np.frombuffer(sys.stdin.buffer.read(8 * int(count)))


def timed(work):
    """The faster of two runs, so that the first one's loading and allocation do not count against the peer."""
    times = []
    for _ in range(2):
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
    return min(times), result


def quantiles(numbers):
    """df, ncp, then the probabilities."""
    return timed(lambda: stats.ncx2.ppf(numbers[2:], numbers[0], numbers[1]))


def book(numbers):
    """n, delta, gamma, covariance. The 99% VaR that checks ours is found after the clock has stopped."""
    n = int(numbers[0])
    delta = numbers[1 : 1 + n]
    gamma, covariance = numbers[1 + n :].reshape(2, n, n)

    def diagonalise():
        root = np.linalg.cholesky(covariance)
        return root, np.linalg.eigh(root.T @ gamma @ root)

    seconds, (root, (values, vectors)) = timed(diagonalise)
    return seconds, [value_at_risk(vectors.T @ (root.T @ delta), -values)]


def value_at_risk(linear, curvature):
    """By Gil-Pelaez's inversion, which converges quickly for a book of many factors."""
    spread = np.sqrt(np.sum(linear**2 + curvature**2 / 2))
    linear, curvature = linear / spread, curvature / spread

    def integrand(u, x):
        rest = 1 - 1j * u * curvature
        return np.exp(-np.sum(np.log(rest) + (u * linear) ** 2 / rest) / 2 - 1j * u * x).imag / u

    def miss(x):
        return 0.49 + integrate.quad(integrand, 0, 60, args=(x,), epsabs=1e-13, epsrel=1e-13, limit=500)[0] / np.pi

    mean = np.sum(curvature) / 2
    return spread * optimize.brentq(miss, mean + 1, mean + 5, xtol=1e-13)


def repricing(numbers):
    """Days, underlyings, the prices, then each option's underlying, side, quantity, strike, maturity and vol.

    The ten-day 99% VaR with no rates, on the history as it happened: the peer fits no volatility.
    """
    days, n = map(int, numbers[:2])
    prices = numbers[2 : 2 + days * n].reshape(days, n)
    options = numbers[2 + days * n :].reshape(-1, 6)

    def value(spot, side, strike, life, vol):
        spread = vol * np.sqrt(life)
        d1 = np.log(spot / strike) / spread + spread / 2
        return side * (spot * special.ndtr(side * d1) - strike * special.ndtr(side * (d1 - spread)))

    def measure():
        spots = prices[-1] * (prices[1:] / prices[:-1]) ** np.sqrt(10)
        losses = np.zeros(days - 1)
        for j in range(n):
            side, quantity, strike, life, vol = options[options[:, 0] == j, 1:].T
            later = value(spots[:, j, None], side, strike, life - 10 / 252, vol)
            losses += (value(prices[-1, j], side, strike, life, vol) - later) @ quantity
        return [np.quantile(losses, 0.99, method="weibull")]

    return timed(measure)


task = {"quantiles": quantiles, "book": book, "repricing": repricing}[sys.argv[1]]
for _ in range(int(take(1)[0])):
    seconds, results = task(take(take(1)[0]))
    print(seconds, *map(float, results))
