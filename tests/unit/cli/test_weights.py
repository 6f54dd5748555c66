import tomllib

import numpy as np
import pytest
from pytest import approx

from sismaula.assessment.files.pairwise_weights import read_comparisons
from sismaula.methods.ahp import combine, weigh
from sismaula.methods.rural.method import published_weights
from tests.buildings import RURAL_BEST, results
from tests.support import CASES


def saved(tmp_path, *contents):
    paths = [tmp_path / f"experto{i}.csv" for i in range(len(contents))]
    for path, content in zip(paths, contents, strict=True):
        path.write_text(content, encoding="utf-8")
    return paths


def test_fractions_decimal_commas_titles_and_half_a_matrix_read_alike(tmp_path):
    experts = read_comparisons(
        saved(
            tmp_path,
            ",a,b,c\na,1,3,6\nb,1/3,1,2\nc,1/6,1/2,1\n",
            "Comparación;;;\ncriterio;a;b;c\na;1;3;6\nb;0,33;1;2\nc;0,17;0,5;1\nSuma;1,5;4,5;9\n",
            "x,C,a,b\nc,,,\na,6,,3\nb,2,,\n",
        )
    )
    for expert in experts:
        weights = weigh(expert.criteria, expert.matrix)
        assert list(weights.percent.values()) == approx([200 / 3, 200 / 9, 100 / 9])
        assert (weights.consistency_ratio, weights.least_consistent) == (approx(0, abs=1e-9), None)


def test_experts_combine_by_geometric_mean():
    first, second = (np.array([[1, k], [1 / k, 1]]) for k in (2, 8))
    assert weigh("ab", combine([first, second])).percent == approx({"a": 80, "b": 20})


def test_the_judgement_that_was_turned_round_is_named(cli, tmp_path):
    matrix = ",a,b,c,d,e\na,1,2,2,4,1/4\nb,,1,1,2,2\nc,,,1,2,2\nd,,,,1,1\ne,,,,,1\n"
    status, out, _ = cli("weights", *saved(tmp_path, matrix, matrix))
    assert status == 0 and "NOT consistent" in out and "e over a is 4" in out and "2 matrices" in out


def test_the_limit_depends_on_the_size():
    assert [weigh("abcde"[:n], np.ones((n, n))).limit for n in (3, 4, 5)] == [0.05, 0.09, 0.10]


def test_the_weights_written_are_accepted_as_a_policy(cli, tmp_path):
    policy = tmp_path / "pesos.toml"
    cli("weights", CASES / "ahp_moderate_damage.csv", "--out", policy, "--scenario", "no_damage")
    written = tomllib.loads(policy.read_text(encoding="utf-8"))["rural_weights"]
    assert written == {"no_damage": approx(published_weights()["moderate_damage"], abs=0.0051)}
    assert results(RURAL_BEST, [{"rural_drainage": "none"}], "rural_index", policy=policy) == [
        approx(2.70, abs=0.005)
    ]


@pytest.mark.parametrize(
    ("contents", "said"),
    [
        ([",a,b\na,1,3\nb,3,1\n"], 'row 3, column a, "3": it must be 1 over'),
        ([",a,b\na,1,3\nb,1-mar,1\n"], "into a date"),
        ([",a,b\na,1,1/0\nb,,1\n"], "row 2, column b"),
        ([",a,b\na,2,3\nb,,1\n"], "against itself"),
        ([",a,b\na,1,\nb,,1\n"], "or its mirror"),
        (["a,b\n1,3\n"], "not a comparison matrix"),
        ([",a,b\na,1,2\nb,,1\nc,3,1\n"], "not a comparison matrix"),
        ([",a,b\na,1,2\nb,,1\n", ",a,c\na,1,2\nc,,1\n"], "other criteria"),
        ([",a,b\na,1,2\nb,,1\n"], "ten parameters"),
    ],
)
def test_faults_are_named(cli, tmp_path, contents, said):
    status, _, error = cli("weights", *saved(tmp_path, *contents), "--out", tmp_path / "pesos.toml")
    assert status == 2 and said in error
    assert not (tmp_path / "pesos.toml").exists()
