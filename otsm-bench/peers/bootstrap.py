#!/usr/bin/env python3
"""The bootstrap of MAXDIFF of two blocks in NumPy: bootstrap.py sweeps|svd TAU RESAMPLES FIRST.csv SECOND.csv.

Each resample is scaled afresh and solved at rank 1, by RGCCA's sweeps from the fit's weights or by one singular value
decomposition. Prints one JSON line; the seconds are the best of three, and leave out reading the files.
"""
import json
import sys
import time

import numpy as np


def standardized(x):
    spread = x.std(0)
    return (x - x.mean(0)) / np.where(spread > 1e-12, spread, np.inf)


def whitened(z, tau):
    """Returns the block in the coordinates of S, and the way from those to weights."""
    if tau == 1:
        return z, None
    u, s, vt = np.linalg.svd(z, full_matrices=False)
    root = 1 / np.sqrt(tau + (1 - tau) * s ** 2 / len(z))
    return u * (s * root), vt.T * root


def by_sweeps(cross, right):
    for _ in range(2000):
        left = cross @ right
        left /= np.linalg.norm(left)
        last, right = right, left @ cross
        right /= np.linalg.norm(right)
        if np.linalg.norm(right - last) < 1e-8:
            break
    return left, right


def fit(zs, tau, start=None):
    (a, first), (b, second) = (whitened(z, tau) for z in zs)
    if start is None:
        u, _, vt = np.linalg.svd(a.T @ b, full_matrices=False)
        left, right = u[:, 0], vt[0]
    else:
        left, right = by_sweeps(a.T @ b, start if tau == 1 else start @ second)
    return [left, right] if tau == 1 else [first @ left, second @ right]


def bootstrap(xs, method, tau, count):
    random, n = np.random.default_rng(1), len(xs[0])
    zs = [standardized(x) for x in xs]
    weights = fit(zs, tau)
    anchors = [z @ w @ z for z, w in zip(zs, weights)]
    draws = []
    for _ in range(count):
        rows = random.integers(n, size=n)
        zs = [standardized(x[rows]) for x in xs]
        found = fit(zs, tau, weights[1] if method == "sweeps" else None)
        found = [w if w @ anchor >= 0 else -w for w, anchor in zip(found, anchors)]
        scores = [z @ w for z, w in zip(zs, found)]
        draws.append(np.concatenate(found + [y @ z / np.sqrt(n * (y @ y)) for y, z in zip(scores, zs)]))
    draws = np.array(draws)
    return np.quantile(draws, [0.025, 0.975], axis=0), draws.std(0, ddof=1)


if __name__ == "__main__":
    blocks, times = [np.genfromtxt(name, delimiter=",", skip_header=1)[:, 1:] for name in sys.argv[4:6]], []
    for _ in range(3):
        began = time.perf_counter()
        _, deviations = bootstrap(blocks, sys.argv[1], float(sys.argv[2]), int(sys.argv[3]))
        times.append(time.perf_counter() - began)
    print(json.dumps({"deviation": np.linalg.norm(deviations[:blocks[0].shape[1]]), "seconds": min(times)}))
