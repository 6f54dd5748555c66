"""Running OpenQuake on an exported job, in a network namespace that has only loopback. Linux only."""

from __future__ import annotations

import os
from pathlib import Path

import polars as pl

from benchmarks.measure import Timing, timed
from sismaula.risk.fragility import STATES

VARIABLE = "SISMAULA_OPENQUAKE"
_CONFIG = "[dbserver]\nfile = {data}/db.sqlite3\nhost = 127.0.0.1\nreceiver_host = 127.0.0.1\n"
_ISOLATED = ("unshare", "--map-root-user", "--net", "sh", "-c", 'ip link set lo up && exec "$@" 2>&1', "sh")


def executable() -> str | None:
    return os.environ.get(VARIABLE)


def run_job(job: Path, home: Path, prefix: tuple[str, ...] = ()) -> Timing:
    """Run the job in the folder `job`, with OpenQuake's own data in `home`. `prefix` goes before it all."""
    home.mkdir(parents=True, exist_ok=True)
    config = home / "openquake.cfg"
    config.write_text(_CONFIG.format(data=home), encoding="utf-8")
    settings = ("CI=1", "OQ_DISTRIBUTE=no", f"OQ_CONFIG_FILE={config}", f"OQ_DATADIR={home}")
    command = (executable(), "engine", "--run", "job.ini", "--exports", "csv")
    return timed((*prefix, *_ISOLATED, "env", f"--chdir={job}", *settings, *command))


def damage_by_asset(job: Path) -> pl.DataFrame:
    """``asset_id`` and the probabilities, under sismaula's names, from the job's latest run."""
    latest = max((job / "results").glob("avg_damages*.csv"), key=lambda path: path.stat().st_mtime)
    table = pl.read_csv(latest, comment_prefix="#", schema_overrides={"asset_id": pl.String})
    names = {f"p_{state}": f"structural-{'no_damage' if state == 'none' else state}" for state in STATES}
    return table.select("asset_id", **names)


def largest_difference(job: Path) -> float:
    """Between OpenQuake's probabilities and sismaula's, over every exported building and state."""
    ours = pl.read_csv(job / "buildings.csv", infer_schema=False).drop_nulls("asset_id").sort("asset_id")
    theirs = damage_by_asset(job).sort("asset_id")
    if not ours["asset_id"].equals(theirs["asset_id"]):
        raise ValueError("OpenQuake did not return the exported buildings")
    names = theirs.columns[1:]
    return float(abs(ours.select(names).cast(pl.Float64).to_numpy() - theirs.select(names).to_numpy()).max())
