"""The Fourier transform in floating point: on the classes of a frame, and on radial functions."""

from functools import reduce
from math import pi

import numpy as np
from scipy.special import eval_genlaguerre, gammaln

from srgcert.model.lattice.frames import Frame
from srgcert.solvers.program import Floats


def eigenspaces(frame: Frame) -> tuple[Floats, Floats]:
    """Orthonormal bases, as columns, for the eigenvalues -1 and 1 of the transform on labels.

    The transform is K / sqrt(Delta), made symmetric by the square roots of the labels' sizes.
    """
    values, vectors = [], []
    for factor in frame.factors:
        kernel = factor.kernel(np.cos(2 * pi * np.arange(factor.denominator) / factor.denominator))
        roots = np.sqrt(factor.sizes)
        value, vector = np.linalg.eigh(roots[:, None] * kernel / roots)
        values.append(value)
        vectors.append(vector)
    negative, axes = reduce(np.kron, values) < 0, reduce(np.kron, vectors)
    return np.ascontiguousarray(axes[:, negative]), np.ascontiguousarray(axes[:, ~negative])


def laguerre_lengths(dimension: int, degree: int) -> Floats:
    """The length of each L_j(2 pi x^2) exp(-pi x^2) as a function on R^n, relative to the first."""
    j, half = np.arange(degree + 1), dimension / 2
    return np.asarray(np.exp((gammaln(j + half) - gammaln(j + 1) - gammaln(half)) / 2))


def laguerre(dimension: int, degree: int, norms: Floats, derivative: int = 0) -> Floats:
    """Along a new last axis: each L_j, or a derivative of it, at 2 pi m and over its length."""
    j = np.arange(derivative, degree + 1)
    values = np.zeros((*norms.shape, degree + 1))
    values[..., j] = (-1) ** derivative * eval_genlaguerre(
        j - derivative, dimension / 2 - 1 + derivative, 2 * pi * norms[..., None]
    )
    return values / laguerre_lengths(dimension, degree)


def radial(dimension: int, degree: int, norms: Floats) -> Floats:
    """Along a new last axis: the orthonormal eigenfunctions of the transform, at these norms."""
    return laguerre(dimension, degree, norms) * np.exp(-pi * norms)[..., None]
