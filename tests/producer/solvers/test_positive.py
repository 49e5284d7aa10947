"""Gordan's alternative, on matrices for which the answer is known by construction."""

from dataclasses import dataclass

import numpy as np
import pytest

from srgcert.solvers.positive import positive_combination


@dataclass
class Dense:
    matrix: np.ndarray

    @property
    def shape(self):
        return self.matrix.shape

    def times(self, x):
        return self.matrix @ x

    def transposed_times(self, y):
        return y @ self.matrix

    def gram(self, weights):
        return np.triu(self.matrix.T * weights @ self.matrix)


@pytest.mark.parametrize("margin", [1, 1e-3, 1e-6])
def test_a_narrow_cone_is_found(margin):
    random = np.random.default_rng(0)
    matrix = random.normal(size=(60, 10))
    matrix[:, 0] = margin
    matrix = matrix @ np.linalg.qr(random.normal(size=(10, 10)))[0]
    assert (matrix @ positive_combination(Dense(matrix)) > 0).all()


def test_rows_that_add_up_to_zero_have_none():
    matrix = np.random.default_rng(0).normal(size=(12, 10))
    assert positive_combination(Dense(matrix - matrix.mean(axis=0))) is None


def test_a_cone_with_no_interior_has_none():
    assert positive_combination(Dense(np.array([[1.0, 1], [-1, -1], [1, 0]]))) is None
