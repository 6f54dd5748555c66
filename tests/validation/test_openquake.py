"""Against OpenQuake 3.26.2, whose output for these exported jobs is ``files/openquake/expected.csv``."""

from pathlib import Path

import numpy as np
import polars as pl
import pytest

from sismaula.risk.damage import PROBABILITIES
from sismaula.risk.fragility import state_probabilities
from sismaula.scenario.files.nrml import read_fragility

FILES = Path(__file__).parent / "files" / "openquake"
JOBS = {
    "fragility": ("--model", "fragility", "--fragility", FILES / "fragility.xml"),
    **{model: ("--model", model) for model in ("risk", "hazus", "walls", "maldonado")},
}


@pytest.fixture
def export(cli, tmp_path):
    def run(job):
        flags = ("--pga-column", "shaking_g", *JOBS[job], "--to", "openquake", "--out", tmp_path)
        assert cli("export", FILES / "survey", *flags)[0] == 0
        return {path.stem: pl.read_csv(path) for path in tmp_path.glob("*.csv")}

    return run


def expected(job):
    return pl.read_csv(FILES / "expected.csv").filter(job=job).sort("asset_id")


@pytest.mark.parametrize("job", JOBS)
def test_probabilities_agree(export, job):
    theirs = expected(job)
    ours = export(job)["buildings"].join(theirs, on="asset_id", how="semi").sort("asset_id")
    assert ours["asset_id"].equals(theirs["asset_id"])
    assert ours[list(PROBABILITIES)].to_numpy() == pytest.approx(
        theirs[list(PROBABILITIES)].to_numpy(), abs=1e-5
    )


@pytest.mark.parametrize("job", JOBS)
def test_the_exported_files_alone_give_the_same(export, tmp_path, job):
    tables, functions = export(job), read_fragility(tmp_path / "fragility.xml").functions
    assets = tables["exposure"].join(tables["sites"], on=["lon", "lat"]).join(tables["gmfs"], on="site_id")
    assets = assets.join(expected(job), left_on="id", right_on="asset_id", how="semi")
    for asset, row in zip(
        assets.sort("id").to_dicts(), expected(job)[list(PROBABILITIES)].rows(), strict=True
    ):
        function = functions[asset["taxonomy"]]
        shaking = asset[f"gmv_SA({function.period_s})" if function.period_s else "gmv_PGA"]
        assert state_probabilities(function.exceedance(np.array([shaking])))[0] == pytest.approx(
            row, abs=1e-5
        )


def test_a_building_left_out_is_listed(export):
    tables = export("risk")
    assert tables["buildings"].filter(pl.col("asset_id").is_null())["id"].to_list() == ["NO-PLACE"]
    assert "NO-PLACE" in tables["problems"]["value"]


def test_nothing_to_export(cli, tmp_path):
    (tmp_path / "survey.csv").write_text("id\nA\n")
    status, _, said = cli("export", tmp_path / "survey.csv", "--to", "openquake", "--out", tmp_path / "job")
    assert (status, "No building can be exported" in said, (tmp_path / "job").exists()) == (2, True, False)
