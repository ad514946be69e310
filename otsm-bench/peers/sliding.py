#!/usr/bin/env python3
"""Sliding surface semilandmarks by bending energy in NumPy: sliding.py SPECIMENS POINTS FIXED PASSES.

Writes seeded specimens to sliding.npy and their sliding points to sliding.txt, and slides them by geomorph's steps,
with centring, scaling and a fit after each pass. Prints one JSON line; the seconds leave out making the files.
"""
import json
import sys
import time

import numpy as np
from scipy.linalg import cho_factor, cho_solve
from scipy.spatial import cKDTree, distance_matrix


def specimens(count, points):
    """Smoothly bent domes, on which the points are jittered."""
    random, k = np.random.default_rng(1), np.random.default_rng(2).permutation(points)
    plane = np.sqrt((k + 0.5) / points)[:, None] * np.column_stack([np.cos(2.39996 * k), np.sin(2.39996 * k)])
    made = []
    for _ in range(count):
        u = plane + 0.2 / np.sqrt(points) * random.normal(size=plane.shape)
        dome = np.column_stack([u * [1.3, 1], 0.6 * np.cos(1.4 * np.hypot(*u.T))])
        made.append(dome + np.sin(dome @ random.normal(size=(3, 6))) @ (0.02 * random.normal(size=(6, 3))))
    return np.array(made)


def superimposed(shapes):
    shapes = shapes - shapes.mean(1, keepdims=True)
    shapes /= np.linalg.norm(shapes, axis=(1, 2), keepdims=True)
    mean = shapes[0]
    for _ in range(4):
        u, _, vt = np.linalg.svd(shapes.transpose(0, 2, 1) @ mean)
        u[:, :, -1] *= np.sign(np.linalg.det(u @ vt))[:, None]
        shapes = shapes @ (u @ vt)
        mean = shapes.mean(0)
    return shapes, mean


def bending(mean):
    affine = np.column_stack([np.ones(len(mean)), mean])
    whole = np.block([[-distance_matrix(mean, mean), affine], [affine.T, np.zeros((4, 4))]])
    return np.linalg.inv(whole)[:len(mean), :len(mean)]


def slide(shape, mean, energy, doubled, fixed):
    near = shape[cKDTree(shape).query(shape[fixed:], 5)[1]]
    near -= near.mean(1, keepdims=True)
    planes = np.linalg.eigh(near.transpose(0, 2, 1) @ near)[1][:, :, 1:].transpose(0, 2, 1)
    tangents = planes.reshape(-1, 3)
    system = tangents @ tangents.T.copy()
    system *= doubled
    pull = (planes @ (energy[fixed:] @ (shape - mean))[:, :, None]).ravel()
    amounts = cho_solve(cho_factor(system.T, overwrite_a=True, check_finite=False), pull, check_finite=False)
    shape[fixed:] -= (amounts.reshape(-1, 1, 2) @ planes)[:, 0]


def main(count, points, fixed, passes):
    given = specimens(count, points)
    np.save("sliding.npy", given)
    np.savetxt("sliding.txt", np.arange(fixed, points) + 1, fmt="%d")
    began = time.perf_counter()
    shapes, mean = superimposed(given)
    for _ in range(passes):
        energy = bending(mean)
        doubled = energy[fixed:, fixed:].repeat(2, 0).repeat(2, 1)
        for shape in shapes:
            slide(shape, mean, energy, doubled, fixed)
        shapes, mean = superimposed(shapes)
    print(json.dumps({"sumOfSquares": ((shapes - mean) ** 2).sum(), "seconds": time.perf_counter() - began}))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
