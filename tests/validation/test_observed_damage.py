"""The back-test on three reconnaissance surveys, and the manual's figures for them."""

import polars as pl
import pytest
from pytest import approx

from sismaula.risk.scale import shipped
from tests.support import ROOT, real
from tools.fit_risk import Sample, fit
from tools.observed_damage import surveys

TURKIYE_MAP = ("--map", ROOT / "tests" / "unit" / "reading" / "files" / "turkiye.toml")


@pytest.mark.parametrize(
    ("file", "options", "rows", "auc"),
    [
        ("ecuador_2016.csv", ("--observed", "Damage Class", "--severe", "3"), 171, 0.65),
        ("nepal_2015.csv", ("--observed", "Damage Class", "--severe", "4"), 135, 0.69),
        (
            "turkiye_2023.csv",
            ("--observed", "structural_damage_5_class", "--severe", "S,C", *TURKIYE_MAP),
            242,
            0.65,
        ),
    ],
)
def test_the_priority_index_and_the_ranking_against_observed_damage(cli, tmp_path, file, options, rows, auc):
    status, *_ = cli("backtest", real(f"surveys/{file}"), *options, "--out", tmp_path)
    index, ranking = pl.read_csv(tmp_path / "backtest.csv").to_dicts()
    assert (status, index["method"], index["n"], ranking["method"]) == (0, "priority_index", rows, "ranking")
    assert index["auc"] == approx(auc, abs=0.01)
    assert ranking["auc"] >= index["auc"] - 0.01
    manual = (ROOT / "docs" / "engineer" / "prediction.md").read_text(encoding="utf-8")
    for row in (index, ranking):
        assert f"{row['auc']:.2f} ({row['auc_low']:.2f} to {row['auc_high']:.2f})" in manual


def test_the_shaking_improves_the_order_in_turkiye(cli, tmp_path):
    options = ("--observed", "structural_damage_5_class", "--severe", "S,C", "--pga-column", "m7_8_pga")
    cli("backtest", real("surveys/turkiye_2023.csv"), *options, *TURKIYE_MAP, "--out", tmp_path)
    assert pl.read_csv(tmp_path / "backtest.csv").filter(method="risk")["auc"].item() >= 0.68


def test_the_shipped_coefficients_are_those_that_the_fit_gives():
    samples = [Sample(observed) for observed in surveys(real("damage").parent)]
    assert fit(samples) == approx(dict(shipped()), rel=0.01)
