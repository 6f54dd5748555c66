import numpy as np
import polars as pl
import pytest
from pytest import approx
from scipy.stats import mannwhitneyu

import sismaula
from sismaula.backtest import roc

HEADER = (
    "total_floor_area_m2,column_area_m2,concrete_wall_x_m2,concrete_wall_y_m2,"
    "masonry_wall_x_m2,masonry_wall_y_m2,short_columns"
)
OBSERVED = [
    (0.2, "Grave"),
    (0.3, "leve"),
    (0.4, "GRAVE"),
    (0.8, "colapso"),
    (0.9, "leve"),
    (1.5, "leve"),
    (0.1, ""),
]


@pytest.fixture
def backtest(cli, tmp_path):
    def run(column, severe, header="Daño visto", rows=OBSERVED):
        lines = "".join(f"100,{area},0,0,0,0,no,{damage}\n" for area, damage in rows)
        (tmp_path / "survey.csv").write_text(f"{HEADER},{header}\n{lines}", encoding="utf-8")
        return cli(
            "backtest", tmp_path / "survey.csv", "--observed", column, "--severe", severe, "--out", tmp_path
        )

    return run


def test_figures_worked_out_by_counting(backtest, tmp_path):
    status, out, _ = backtest("dano visto", "grave,colapso")
    summary = pl.read_csv(tmp_path / "backtest.csv")
    assert summary.columns[:7] == ["method", "n", "auc", "auc_low", "auc_high", "recall", "precision"]
    assert summary["method"].to_list() == ["priority_index", "ranking"]
    for row in summary.select("n", "auc", "recall", "precision").rows():
        assert row == approx((6, 7 / 9, 2 / 3, 2 / 3), abs=1e-4)
    bands = pl.read_csv(tmp_path / "bands.csv").filter(method="priority_index")
    assert bands.select("band", "n", "n_severe").rows() == [("high", 3, 2), ("medium", 2, 1), ("low", 1, 0)]
    gains = pl.read_csv(tmp_path / "gains.csv").filter(method="ranking", share_inspected=0.5)
    assert gains["share_found"].item() == approx(2 / 3, abs=1e-4)
    assert status == 0 and "no observation: 1" in out and "anecdote" in out


def test_an_observed_column_that_is_also_an_input_is_hidden_from_the_methods(backtest, tmp_path):
    backtest("wall_damage", "Severo", "wall_damage", [(1.5, "severe"), (0.2, "none")])
    assert pl.read_csv(tmp_path / "backtest.csv")["auc"].to_list() == [0, 0]


def test_the_order_of_the_file_earns_the_ranking_nothing(backtest, tmp_path):
    backtest("d", "4", "d", [(0.2, "4.0"), (0.2, "4"), (0.2, "1"), (0.2, "1")])
    assert pl.read_csv(tmp_path / "backtest.csv")["auc"].to_list() == [0.5, 0.5]


@pytest.mark.parametrize(
    ("column", "severe", "said"),
    [
        ("Daño", "grave", "Daño visto"),
        ("Daño visto", "3", "colapso, leve"),
        ("Daño visto", "grave,colapso,leve", "--severe"),
    ],
)
def test_mistakes_are_explained(backtest, column, severe, said):
    status, _, error = backtest(column, severe)
    assert status == 2 and said in error


def test_auc_equals_the_mann_whitney_statistic_and_its_interval_matches_delong():
    rng = np.random.default_rng(3)
    severe = rng.random(400) < 0.4
    score = np.round(rng.normal(size=400) + severe, 1)
    hits, others = score[severe], score[~severe]
    assert roc.auc(score, severe) == approx(mannwhitneyu(hits, others).statistic / len(hits) / len(others))
    wins = (np.sign(hits[:, None] - others) + 1) / 2
    error = np.sqrt(wins.mean(1).var(ddof=1) / len(hits) + wins.mean(0).var(ddof=1) / len(others))
    assert roc.auc_interval(score, severe) == approx(wins.mean() + np.array([-1.96, 1.96]) * error, abs=0.006)


def test_with_the_shaking_the_chances_are_judged_too(cli, tmp_path):
    [median] = sismaula.assess([{"structural_system": "earthen"}]).buildings["capacity_pga_g"]
    rows = [(median, "yes"), (median, "no"), (median, "yes"), (0, "no"), ("", "yes")]
    survey = tmp_path / "survey.csv"
    survey.write_text("structural_system,g,fell\n" + "".join(f"earthen,{g},{fell}\n" for g, fell in rows))
    status, out, _ = cli(
        "backtest",
        survey,
        "--observed",
        "fell",
        "--severe",
        "yes",
        "--pga-column",
        "g",
        "--out",
        tmp_path / "out",
    )
    risk = pl.read_csv(tmp_path / "out" / "backtest.csv").filter(method="risk").row(0, named=True)
    assert (status, risk["n"], risk["auc"], "Brier" in out) == (0, 4, 0.75, True)
    assert (risk["brier"], risk["brier_flat"]) == pytest.approx((3 * 0.25 / 4, 0.25), abs=1e-3)
    bands = pl.read_csv(tmp_path / "out" / "calibration.csv").select("n", "observed").rows()
    assert bands == [(1, 0), (3, pytest.approx(2 / 3, abs=1e-3))]
