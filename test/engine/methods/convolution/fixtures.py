"""Writes fixtures.json: VaR and ES of two-term losses by nested quadrature, with no lattice and no transform."""
import json
from pathlib import Path

import numpy as np
from scipy import integrate, optimize, special

NODES, WEIGHTS = np.polynomial.legendre.leggauss(6)


class AsymmetricT:
    def __init__(self, median, lower, upper):
        self.median, self.halves = median, ((-1, lower), (1, upper))
        self.breaks = median + np.array([-1e4, -100, -10, -1, 0, 1, 10, 100, 1e4])
        self.support = (-np.inf, np.inf)

    def pdf(self, x):
        scale, df = self.halves[int(x > self.median)][1]
        t = (x - self.median) / scale
        return (1 + t * t / df) ** (-(df + 1) / 2) / (np.sqrt(df) * special.beta(0.5, df / 2) * scale)

    def moments(self, low, high):
        """E[X^k; low < X < high] for k = 0, 1, 2, each as an incomplete beta function."""
        total, k = np.zeros(3), np.arange(3)
        for sign, (scale, df) in self.halves:
            near, far = sorted(max(0, sign * (end - self.median)) / scale for end in (low, high))
            beyond = lambda t: special.betainc((df - k) / 2, (k + 1) / 2, df / (df + t * t))
            size = df ** (k / 2) * special.beta((df - k) / 2, (k + 1) / 2) / (2 * special.beta(0.5, df / 2))
            m0, m1, m2 = size * (beyond(near) - beyond(far)) * (sign * scale) ** k
            total += [m0, self.median * m0 + m1, self.median**2 * m0 + 2 * self.median * m1 + m2]
        return total


class Parzen:
    def __init__(self, shocks, bandwidth):
        self.shocks, self.bandwidth = np.array(shocks), bandwidth
        self.breaks = np.concatenate([self.shocks - bandwidth, self.shocks + bandwidth])
        self.support = (self.breaks.min(), self.breaks.max())

    def pdf(self, x):
        return np.mean(np.maximum(0, 1 - ((x - self.shocks) / self.bandwidth) ** 2) ** 2) * 15 / 16 / self.bandwidth

    def moments(self, low, high):
        a, b = (np.clip((end - self.shocks) / self.bandwidth, -1, 1)[:, None] for end in (low, high))
        u = (a + b) / 2 + (b - a) / 2 * NODES
        mass = 15 / 16 * (1 - u * u) ** 2 * (b - a) / 2 * WEIGHTS / len(self.shocks)
        x = self.shocks[:, None] + self.bandwidth * u
        return np.array([np.sum(mass * x**k) for k in range(3)])


def law(term):
    return Parzen(**term["parzen"]) if "parzen" in term else AsymmetricT(**term["t"])


def roots(term, y):
    b, l = term["linear"], term["curvature"]
    square = b * b + 2 * l * y
    return sorted((-b + sign * np.sqrt(square)) / l for sign in (-1, 1)) if square > 0 else [-b / l, -b / l]


def beyond(term, marginal, y):
    """P(Y > y) and E(Y − y)⁺ for one term."""
    left, right = roots(term, y)
    stretches = [(-np.inf, left), (right, np.inf)] if term["curvature"] > 0 else [(left, right)]
    m0, m1, m2 = sum(marginal.moments(*stretch) for stretch in stretches)
    return m0, term["curvature"] / 2 * m2 + term["linear"] * m1 - y * m0


def risk(terms, confidence):
    """The outer integral is over the first term, which is never a short gamma under power-law tails."""
    (outer, inner), (f, g) = terms, map(law, terms)
    value = lambda term, s: term["linear"] * s + term["curvature"] / 2 * s * s

    def mean(x, which):
        kinks = [-inner["linear"] / inner["curvature"], *(g.breaks if isinstance(g, AsymmetricT) else [])]
        cuts = [root for s in kinks for root in roots(outer, x - value(inner, s))]
        ends = np.unique(np.clip([*f.support, *f.breaks, *cuts], *f.support))
        part = lambda s: f.pdf(s) * beyond(inner, g, x - value(outer, s))[which]
        return sum(integrate.quad(part, a, b, epsabs=1e-13, epsrel=1e-9, limit=200)[0] for a, b in zip(ends, ends[1:]))

    tail = 1 - confidence
    var = optimize.brentq(lambda x: np.log(max(mean(x, 0), 1e-30) / tail), -5, 5000, xtol=1e-10)
    return {"confidence": confidence, "var": var, "es": var + mean(var, 1) / tail}


def t(linear, curvature, median, lower, upper):
    return {"linear": linear, "curvature": curvature, "t": {"median": median, "lower": lower, "upper": upper}}


def parzen(linear, curvature, seed, bandwidth):
    shocks = np.round(np.random.default_rng(seed).standard_t(3, 21) / 1.5, 3).tolist()
    return {"linear": linear, "curvature": curvature, "parzen": {"shocks": shocks, "bandwidth": bandwidth}}


BOOKS = {
    "t tails, long and short gamma": [t(0.4, -0.8, 0.05, (0.6, 3), (0.7, 6)), t(-1, 0.5, -0.02, (0.7, 4.5), (0.6, 3.2))],
    "the heaviest t tails both ways": [t(0.1, -1, 0, (0.4, 2.1), (0.5, 2.4)), t(0.2, 0.3, 0.1, (0.5, 2.5), (0.4, 2.1))],
    "t tails, long gamma": [t(0.3, -1, 0, (0.7, 4), (0.6, 3)), t(0.1, -0.2, 0.1, (0.8, 8), (0.7, 5))],
    "a small short gamma beside a long one": [t(0, -1, 0, (0.7, 4), (0.7, 4)), t(0.01, 0.001, 0, (0.6, 3), (0.6, 3))],
    "Parzen, short gamma": [parzen(0.5, 0.3, 1, 0.6), parzen(-1, 1, 2, 0.8)],
    "Parzen, long and short gamma": [parzen(0.2, -1, 3, 0.5), parzen(0.3, 0.6, 4, 0.2)],
    "Parzen, long gamma": [parzen(0.2, -1, 5, 0.7), parzen(0.1, -0.4, 6, 0.7)],
}

cases = [
    {"name": name, "terms": terms, "risks": [risk(terms, confidence) for confidence in (0.6, 0.99, 0.9999)]}
    for name, terms in BOOKS.items()
]
Path(__file__).with_name("fixtures.json").write_text("[\n" + ",\n".join(map(json.dumps, cases)) + "\n]\n")
