import json
import sys
from importlib.util import find_spec

import polars as pl
import psutil
import pytest
from pypdf import PdfReader

from sismaula.assessment.engine import assess_survey
from sismaula.assessment.files.detailed_levels import with_detailed_levels
from sismaula.cli import pushover
from sismaula.pushover.engine import launch
from sismaula.pushover.engine.messages import Fault, PushTask
from sismaula.pushover.job import runners
from sismaula.reading.survey import survey_from_frames
from tests.frames import box, needs_engine, write_model
from tests.support import unavailable

WEAK = box(
    dead=12.0,
    id="WEAK",
    column={"x": 0.25, "y": 0.25, "bars": "4 x 10 mm", "ties": "6 mm @ 30 cm", "hooks": 90},
)


@pytest.fixture
def models(tmp_path):
    needs_engine()
    folder = tmp_path / "modelos ñ"
    folder.mkdir()
    write_model(folder / "a.toml", box(id="STRONG", name="<script>Aulas"))
    write_model(folder / "b.toml", box(column={"x": 25}))
    write_model(folder / "c.toml", WEAK)
    return folder


def summary(out):
    return pl.read_csv(out / "summary.csv").select("id", "detailed_level", "status").rows()


EXPECTED = [("STRONG", "low", "done"), (None, None, "failed"), ("WEAK", "high", "done")]


def test_one_failure_stops_nothing_and_a_rerun_skips_what_is_done(cli, models, tmp_path, monkeypatch):
    out = tmp_path / "out"
    status, shown, error = cli("pushover", models, "--out", out, "--jobs", 2)
    assert (status, summary(out)) == (1, EXPECTED)
    assert "b.toml: sections.C.x = 25" in error and "Failed: 1" in shown
    page = (out / "a" / "report.html").read_text(encoding="utf-8")
    assert "&lt;script&gt;Aulas" in page and "in the design earthquake" in page
    assert "Vulnerability: high" in PdfReader(out / "c" / "report.pdf").pages[0].extract_text()
    hinges = pl.read_csv(out / "a" / "hinges.csv").filter(case="x+ mode")
    assert hinges["roof_mm"].is_sorted() and {"yield", "IO", "LS", "strength_loss"} <= set(hinges["state"])

    ran, run_job = [], runners.run_job
    monkeypatch.setattr(runners, "run_job", lambda job, _: ran.append(job.model.building.id) or run_job(job))
    write_model(models / "b.toml", box(id="MENDED"))
    (out / "c" / "report.pdf").unlink()
    status, shown, _ = cli("pushover", models / "*.toml", "--out", out, "--jobs", 1)
    assert (status, ran) == (0, ["MENDED", "WEAK"]) and "Already done: 1" in shown
    assert summary(out) == [EXPECTED[0], ("MENDED", "low", "done"), EXPECTED[2]]

    survey = survey_from_frames(
        {"buildings": {"id": ["STRONG", "WEAK", "X"], "detailed_level": ["medium", "low", None]}}
    )
    result = assess_survey(with_detailed_levels(survey, out / "summary.csv", "en"))
    assert result.buildings.select("id", "priority", "lead_method").rows() == [
        ("WEAK", "high", "detailed"),
        ("STRONG", "medium", "detailed"),
        ("X", "unknown", None),
    ]
    assert result.problems.select("value", "row").rows() == [("MENDED", 3)]


def cluster_of(workers):
    if find_spec("distributed") is None:
        unavailable("Dask is not installed")
    from distributed import LocalCluster

    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "worker_dashboard_address": None}
    return LocalCluster(
        n_workers=workers, threads_per_worker=1, scheduler_kwargs={"dashboard": False}, **local
    )


def test_a_batch_on_a_two_worker_cluster(cli, models, tmp_path):
    with cluster_of(2) as cluster:
        status, _, _ = cli(
            "pushover", models, "--out", tmp_path / "out", "--scheduler", cluster.scheduler_address
        )
        assert "run_job" in cluster.scheduler.task_prefixes
        processes = [psutil.Process(), *(psutil.Process(nanny.pid) for nanny in cluster.workers.values())]
        sockets = [each for process in processes for each in process.net_connections()]
        assert {each.laddr.ip for each in sockets if each.status == psutil.CONN_LISTEN} == {"127.0.0.1"}
    assert (status, summary(tmp_path / "out")) == (1, EXPECTED)
    assert (tmp_path / "out" / "c" / "report.pdf").is_file()


def test_a_cluster_without_workers_is_an_error_and_not_a_wait(cli, models, tmp_path, monkeypatch):
    monkeypatch.setattr(runners, "CONNECT_S", 0.5)
    with cluster_of(0) as cluster:
        status, _, error = cli(
            "pushover", models, "--out", tmp_path, "--scheduler", cluster.scheduler_address
        )
    assert status == 2 and "start its workers" in error


def test_an_unconverged_push_gives_no_level_and_is_run_again(cli, models, tmp_path, monkeypatch):
    run = launch.Engine.run
    with monkeypatch.context() as patch:
        patch.setattr(
            launch.Engine,
            "run",
            lambda self, t: Fault("crash") if isinstance(t, PushTask) and t.axis else run(self, t),
        )
        status, shown, _ = cli("pushover", models / "a.toml", "--out", tmp_path, "--lang", "es")
    assert (status, summary(tmp_path)) == (1, [("STRONG", None, "incomplete")])
    assert "No convergió" in shown and "No es un colapso" in (tmp_path / "a" / "report.html").read_text(
        encoding="utf-8"
    )
    assert cli("pushover", models / "a.toml", "--out", tmp_path, "--lang", "es")[0] == 0


def test_an_earlier_result_never_speaks_for_a_model_that_has_none(cli, models, tmp_path, monkeypatch):
    model, out = models / "a.toml", tmp_path / "out"
    cli("pushover", model, "--out", out)
    record = json.loads((out / "a" / "run.json").read_text(encoding="utf-8"))
    del record["summary"]["detailed_scope"]  # As the first release wrote it.
    (out / "a" / "run.json").write_text(json.dumps(record), encoding="utf-8")
    (out / "a" / "mine.txt").write_text("notes", encoding="utf-8")
    with monkeypatch.context() as patch:
        patch.setattr(launch, "find_spec", lambda name: None)
        assert cli("pushover", model, "--out", out)[0] == 2
    assert summary(out) == [("STRONG", None, "incomplete")]

    write_model(model, box(column={"x": 25}))
    assert cli("pushover", model, "--out", out)[0] == 2
    assert summary(out) == [(None, None, "failed")]
    assert [path.name for path in (out / "a").iterdir()] == ["mine.txt"]


def test_a_tabulated_spectrum_replaces_the_codes(cli, models, tmp_path):
    spectrum = tmp_path / "spectrum.csv"
    spectrum.write_text("period_s,sa_g\n0,3.0\n1.0,3.0\n3.0,1.0\n", encoding="utf-8")
    write_model(models / "a.toml", box(site={}))
    assert cli("pushover", models / "a.toml", "--out", tmp_path / "out", "--spectrum", spectrum)[0] == 0
    assert summary(tmp_path / "out") == [("BOX", "high", "done")]


def test_the_example_is_copied_and_never_overwritten(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(launch, "find_spec", lambda name: None)
    status, _, error = cli("pushover", "--example", "--out", tmp_path)
    assert status == 2 and 'pip install ".[pushover]"' in error
    copy = tmp_path / pushover.EXAMPLE.name
    assert copy.read_text(encoding="utf-8") == pushover.EXAMPLE.read_text(encoding="utf-8")
    copy.write_text("id = ", encoding="utf-8")
    status, _, error = cli("pushover", "--example", "--out", tmp_path)
    assert status == 2 and "line 1" in error and copy.read_text(encoding="utf-8") == "id = "


def test_mistakes_on_the_command_line(cli, models, tmp_path, monkeypatch):
    assert "--example" in cli("pushover", "--out", tmp_path)[2]
    assert "no .toml model" in cli("pushover", tmp_path, "--out", tmp_path)[2]
    twin = write_model(tmp_path / "B.toml", box())
    assert "Rename one" in cli("pushover", models / "b.toml", twin, "--out", tmp_path)[2]
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert '".[cluster]"' in cli("pushover", twin, "--out", tmp_path, "--scheduler", "unused")[2]
