import numpy as np
import pytest

from sismaula.writing.simplify import simplified


def furthest(points, line):
    """The greatest distance from a point to the line, by brute force."""
    start, step = line[:-1], np.diff(line, axis=0)
    to_point = points[:, None] - start
    along = ((to_point * step).sum(2) / (step * step).sum(1)).clip(0, 1)
    return np.linalg.norm(to_point - along[..., None] * step, axis=2).min(1).max()


@pytest.mark.parametrize("seed", range(10))
def test_lines_keep_to_the_budget_and_stray_no_further_than_stated(seed):
    rng = np.random.default_rng(seed)
    walks = [rng.normal(size=(n, 2)).cumsum(0) for n in rng.integers(2, 400, 8)]
    lines = [np.vstack([walk, walk[:1]]) if i % 2 else walk for i, walk in enumerate(walks)]
    kept, tolerance = simplified(lines, 150, 0.01)
    assert 130 < sum(map(len, kept)) <= 150
    for line, simple in zip(lines, kept, strict=True):
        strays = furthest(line, simple) if len(simple) else np.hypot(*np.ptp(line, axis=0))
        assert strays <= tolerance + 1e-9


def test_a_square_keeps_only_its_corners():
    corners = np.array([(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)], float)
    dense = np.column_stack([np.interp(np.linspace(0, 4, 401), range(5), axis) for axis in corners.T])
    [kept], tolerance = simplified([dense], 1000, 0.001)
    assert (kept.round(9).tolist(), tolerance) == (corners.tolist(), 0.001)
