"""Python and the command line go through one function for each job."""

import json
import pkgutil

import pytest

import sismaula
from tests.support import ANDES, ROOT

ACTIONS = ANDES.with_name("actions.en.csv")
FRAME_MODEL = ROOT / "tests" / "unit" / "pushover" / "files" / "small_frame.toml"
JOBS = {
    "scenario": (("--mmi", "8"), lambda source: sismaula.run_scenario(source, mmi=8.0)),
    "plan": (
        ("--actions", ACTIONS, "--budget", "90000000"),
        lambda source: sismaula.make_plan(source, actions=ACTIONS, budget=9e7),
    ),
    "backtest": (
        ("--observed", "wall_damage", "--severe", "severe"),
        lambda source: sismaula.run_backtest(source, observed="wall_damage", severe="severe"),
    ),
}


def contents(folder):
    files = {path.name: path.read_bytes() for path in folder.iterdir() if path.suffix != ".xlsx"}
    return files | {"run.json": json.loads(files["run.json"]) | {"created": None}}


@pytest.mark.parametrize("command", JOBS)
def test_a_function_writes_what_its_command_writes(cli, tmp_path, command):
    flags, run = JOBS[command]
    assert cli(command, ANDES, *flags, "--out", tmp_path / "command")[0] == 0
    for name, source in (("path", ANDES), ("assessment", sismaula.assess(ANDES))):
        sismaula.write_results(run(source), tmp_path / name)
        assert contents(tmp_path / name) == contents(tmp_path / "command")


def test_no_exported_name_is_a_subpackage():
    assert {module.name for module in pkgutil.iter_modules(sismaula.__path__)}.isdisjoint(sismaula.__all__)


@pytest.mark.parametrize(
    ("call", "said"),
    [
        (lambda: sismaula.run_scenario(ANDES, pga=0.3, mmi=7), "only one of: pga, mmi"),
        (lambda: sismaula.run_scenario(ANDES, pga=35), "from 0 to 5"),
        (lambda: sismaula.run_scenario(ANDES, pga=float("nan")), "from 0 to 5"),
        (lambda: sismaula.run_scenario(ANDES, model="Hazus 6"), "one of: "),
        (lambda: sismaula.make_plan(ANDES, actions=ACTIONS, budget=-1), "budget = -1"),
        (lambda: sismaula.make_plan(ANDES, actions=ACTIONS, budget=1, min_rural_share=30), "from 0 to 1"),
        (lambda: sismaula.run_scenario(sismaula.assess(ANDES), policy={}), "already has its policy"),
        (lambda: sismaula.run_pushover([]), "Name a model"),
    ],
)
def test_a_wrong_argument_is_refused(call, said):
    with pytest.raises(sismaula.InputError, match=said):
        call()


def test_a_pushover_has_tables_and_is_written_like_any_result(tmp_path):
    result = sismaula.run_pushover(FRAME_MODEL)
    assert result.summary["status"].to_list() == ["done"]
    assert set(result.curves["case"]) == set(result.performance["case"])
    assert not result.curves["case"].str.starts_with("'").any()
    written = sismaula.write_results(result, tmp_path)
    assert {tmp_path / "summary.csv", tmp_path / FRAME_MODEL.stem / "report.pdf"} <= set(written)
    assert all(path.stat().st_size for path in written)
