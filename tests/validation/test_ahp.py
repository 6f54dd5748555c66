"""AHP weights against Gutiérrez 2023, tables 19 and 21, and the random index against simulation."""

import csv
from fractions import Fraction

import numpy as np
import pytest
from pytest import approx

from sismaula.methods.ahp import RANDOM_INDEX, weigh
from sismaula.methods.rural.method import published_weights
from tests.support import CASES


def test_the_moderate_damage_matrix_gives_the_published_weights():
    header, *rows = csv.reader((CASES / "ahp_moderate_damage.csv").read_text(encoding="utf-8").splitlines())
    weights = weigh(header[1:], np.array([[float(Fraction(cell)) for cell in row[1:]] for row in rows]))
    assert weights.percent == approx(published_weights()["moderate_damage"], abs=0.0051)
    assert weights.eigenvalue == approx(10.454, abs=5e-4)
    assert weights.consistent


@pytest.mark.parametrize("n", RANDOM_INDEX)
def test_the_random_index_is_the_mean_over_random_matrices(n):
    scale = np.log([*range(1, 10), *(1 / k for k in range(2, 10))])
    upper = np.triu(np.random.default_rng(n).choice(scale, (60_000 // n**2, n, n)), 1)
    eigenvalues = np.linalg.eigvals(np.exp(upper - upper.transpose(0, 2, 1))).real.max(axis=1)
    assert RANDOM_INDEX[n] == approx((eigenvalues.mean() - n) / (n - 1), abs=0.035)
