"""``assess --formats csv`` beside a Polars script that only reads its input and writes its output."""

from __future__ import annotations

import shutil
import sys
from pathlib import Path

import polars as pl

from benchmarks.inventory import write_inventory
from benchmarks.measure import SISMAULA, timed

BUILDINGS = 100_000
#: The results reach the script as Arrow files, the cheapest way to have them in memory.
READ_AND_WRITE = """
import sys
from pathlib import Path
import polars as pl
survey, results, out = map(Path, sys.argv[1:])
inputs = [pl.read_csv(path) for path in survey.glob("*.csv")]
for path in results.glob("*.arrow"):
    pl.read_ipc(path).write_csv(out / f"{path.stem}.csv", include_bom=True)
"""
START = "import sys, pathlib, polars as pl"
LOAD = START + "\nfor path in pathlib.Path(sys.argv[1]).glob('*.arrow'): pl.read_ipc(path)"


def run(work: Path) -> dict[str, str]:
    survey, out, arrow = write_inventory(work / "survey", BUILDINGS), work / "out", work / "arrow"
    command = (*SISMAULA, "assess", survey, "--out", out, "--formats", "csv")
    timed(command)
    arrow.mkdir()
    for path in out.glob("*.csv"):
        pl.read_csv(path, infer_schema_length=None).write_ipc(arrow / f"{path.stem}.arrow")
    megabytes = [sum(f.stat().st_size for f in folder.glob("*.csv")) / 1e6 for folder in (survey, out)]
    bare = timed((sys.executable, "-c", READ_AND_WRITE, survey, arrow, out), repeats=5, fresh=out)
    started, loaded = (timed((sys.executable, "-c", script, arrow), repeats=5) for script in (START, LOAD))
    net_seconds = bare.seconds - (loaded.seconds - started.seconds)
    full = timed(command, repeats=5, fresh=out)
    shutil.rmtree(arrow)
    write_inventory(survey, 10 * BUILDINGS)
    large = timed(command, fresh=out)
    return {
        "`sismaula --help`": f"{timed((*SISMAULA, '--help'), repeats=9).seconds:.2f} s",
        "100,000 buildings, 500,000 walls": f"{full}; {megabytes[0]:.0f} MB in, {megabytes[1]:.0f} MB out",
        "Polars alone; less loading the results": f"{bare.seconds:.2f} s; {net_seconds:.2f} s",
        "Ratios": f"{full.seconds / bare.seconds:.1f}; {full.seconds / net_seconds:.1f}",
        "Ten times the input": str(large),
        "Its time over the smaller run's": f"{large.seconds / full.seconds:.1f}",
    }
