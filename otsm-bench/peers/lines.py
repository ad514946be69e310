"""Common lines by likelihood ratio in NumPy, on images that are already centred.

usage: lines.py IMAGES.f32 SIZE RADIUS NOISE RAYS.i32
RAYS holds OTSM's ray for each pair. It prints the seconds of two searches, and the share of OTSM's lines that the
first repeats. "all" scores every pair of rays at every shift. "peaks" does as OTSM, which scores every second ray
and climbs from four peaks.
"""
import sys
import time

import numpy as np
import scipy.fft
from scipy import ndimage

RAYS, SHIFTS, PEAKS = 90, np.arange(-3, 4), 4
# Other images in one product. With more, its result leaves the cache.
GROUP = 8


def rays_of(images, mask):
    """Each masked image's transform on half of the rays, at the frequencies 2 to 20."""
    size = images.shape[1]
    k, angle = np.arange(2, 21), np.pi * np.arange(RAYS) / RAYS
    points = 2 * np.array([np.outer(np.sin(angle), k), np.outer(np.cos(angle), k)])
    gain = 1 / np.sinc((np.arange(size) - size // 2) / (2 * size)) ** 2
    weights = (mask * np.outer(gain, gain)).astype(np.float32)
    planes = (scipy.fft.fft2(np.fft.ifftshift(np.pad(image * weights, size // 2))) for image in images)
    return k, np.array([ndimage.map_coordinates(plane, points, order=1, mode="grid-wrap") for plane in planes])


def vectors(images, radius, noise):
    """Rays as real vectors whose inner product is the score: an image's at each shift, and all others'."""
    size = images.shape[1]
    distance = np.hypot(*np.mgrid[:size, :size] - size // 2)
    mask = 0.5 - 0.5 * np.sin(np.pi * np.clip((distance - radius) / 4, -0.5, 0.5))
    k, x = rays_of(images, mask)
    mean = x.real.mean((0, 1))
    power = (np.abs(x - mean) ** 2).mean((0, 1))
    variance = noise * (mask ** 2).sum() + 0.1 * power
    ratio = np.maximum(power / variance - 1, 0)

    def packed(rays, own):
        z = ((rays - mean) * np.sqrt(ratio / (1 + 2 * ratio) / variance))[..., ratio > 0]
        energy = -(np.abs(z) ** 2 @ (ratio / (2 + 2 * ratio))[ratio > 0])[..., None]
        ends = (energy, np.ones_like(energy)) if own else (np.ones_like(energy), energy)
        return np.concatenate([z.real, z.imag, *ends], -1, dtype=np.float32)

    phases = np.exp(-2j * np.pi * SHIFTS[:, None, None] * k / size)
    return lambda i: packed(x[i] * phases, True), packed(np.concatenate([x, x.conj()], 1), False)


def search_all(own, others):
    scores = others.reshape(-1, own.shape[-1]) @ own.reshape(-1, own.shape[-1]).T
    there, _, here = np.unravel_index(scores.reshape(len(others), -1).argmax(1), (2 * RAYS, len(SHIFTS), RAYS))
    return here, there


def search_peaks(own, others):
    count, length = len(others), own.shape[-1]
    even = own[:, ::2].transpose(1, 0, 2).reshape(-1, length)
    scores = (even @ others[:, ::2].transpose(0, 2, 1)).reshape(count, RAYS // 2, -1)
    partners = scores.argmax(2)
    peaks = np.argpartition(-np.take_along_axis(scores, partners[..., None], 2)[..., 0], PEAKS, 1)[:, :PEAKS]
    there = 2 * (np.take_along_axis(partners, peaks, 1) % RAYS)
    heres = np.clip(2 * peaks[..., None] + np.arange(-1, 2), 0, RAYS - 1)
    theres = (there[..., None] + np.arange(-1, 2)) % (2 * RAYS)
    near = own.transpose(1, 0, 2)[heres].reshape(count, PEAKS, -1, length)
    fine = near @ others[np.arange(count)[:, None, None], theres].transpose(0, 1, 3, 2)
    peak, here, _, there = np.unravel_index(fine.reshape(count, -1).argmax(1), (PEAKS, 3, len(SHIFTS), 3))
    return heres[np.arange(count), peak, here], theres[np.arange(count), peak, there]


def detect(images, radius, noise, search, group):
    began = time.perf_counter()
    shifted, others = vectors(images, radius, noise)
    rays = np.full((len(images), len(images)), -1)
    for i in range(len(images)):
        own = shifted(i)
        for first in range(i + 1, len(images), group):
            later = slice(first, first + group)
            rays[i, later], rays[later, i] = search(own, others[later])
    return rays, time.perf_counter() - began


def main(path, size, radius, noise, theirs):
    images = np.fromfile(path, ">f4").astype(np.float32).reshape(-1, int(size), int(size))
    rays, seconds = detect(images, float(radius), float(noise), search_all, GROUP)
    same = rays == np.fromfile(theirs, ">i4").reshape(rays.shape)
    print("all:", seconds, "same:", (same & same.T)[np.triu_indices(len(rays), 1)].mean())
    print("peaks:", detect(images, float(radius), float(noise), search_peaks, 4 * GROUP)[1])


main(*sys.argv[1:])
