import hashlib
import json
import shutil
import subprocess
import sys

import polars as pl
import pytest
from pytest import approx

import sismaula
from sismaula.cli.main import COMMANDS
from sismaula.writing.atomic_files import atomic, write_csv
from tests.support import ANDES

HEADER = "id,structural_system,total_floor_area_m2,column_area_m2,short_columns,name\n"


def table(path):
    return pl.read_csv(path, infer_schema=False)


def assess(cli, tmp_path, survey, *options):
    (tmp_path / "encuesta.csv").write_text(survey, encoding="utf-8")
    return cli("assess", tmp_path / "encuesta.csv", "--out", tmp_path / "out", "--formats", "csv", *options)


def test_the_demo_writes_every_result_and_a_survey_to_edit(cli, tmp_path):
    status, out, _ = cli("demo", "--out", tmp_path, "--lang", "es")
    assert status == 0
    assert "JER-02B" in out and "tamizaje" in out
    expected = {f"{name}.csv" for name in ("buildings", "schools", "walls", "storeys", "problems", "actions")}
    assert {path.name for path in tmp_path.iterdir()} >= expected | {
        "run.json",
        "report.html",
        "results.xlsx",
    }
    assert sismaula.assess(tmp_path / "survey").buildings.equals(sismaula.assess(ANDES).buildings)
    (tmp_path / "actions.csv").write_text("edited", encoding="utf-8")
    cli("demo", "--out", tmp_path, "--formats", "csv")
    assert (tmp_path / "actions.csv").read_text(encoding="utf-8") == "edited"


def test_the_run_record_has_the_version_options_policy_and_checksums(cli, tmp_path):
    policy = tmp_path / "reglas.toml"
    policy.write_text("[fema]\ncutoff = 2.5\n", encoding="utf-8")
    status, out, _ = cli(
        "assess", ANDES, "--out", tmp_path, "--formats", "csv", "--policy", policy, "--as-published"
    )
    record = json.loads((tmp_path / "run.json").read_text(encoding="utf-8"))
    assert (status, record["version"], record["options"]["as_published"]) == (0, sismaula.__version__, True)
    assert record["policy"]["fema"] == {"edition": 2015, "cutoff": 2.5, "high_below": 1.0}
    checksums = {file["name"]: file["sha256"] for file in record["inputs"]}
    assert checksums == {
        p.name: hashlib.sha256(p.read_bytes()).hexdigest() for p in (*ANDES.iterdir(), policy)
    }
    assert "known errors" in out


def test_bad_cells_give_status_1_and_every_row_is_kept(cli, tmp_path):
    status, out, _ = assess(
        cli, tmp_path, HEADER + "A,rc_frame,-5,1,no,\nB,rc_frame,90,mucho,no,\nC,cartón,90,1,no,\n"
    )
    assert status == 1
    assert table(tmp_path / "out" / "problems.csv").select("row", "column", "value").rows() == [
        ("2", "total_floor_area_m2", "-5"),
        ("3", "column_area_m2", "mucho"),
        ("4", "structural_system", "cartón"),
    ]
    assert table(tmp_path / "out" / "buildings.csv")["id"].to_list() == ["A", "B", "C"]
    assert 'encuesta.csv, row 3, column column_area_m2 "mucho"' in out


@pytest.mark.parametrize("content", [None, "", HEADER])
def test_a_missing_or_empty_file_gets_one_line_and_status_2(cli, tmp_path, content):
    if content is not None:
        (tmp_path / "nada.csv").write_text(content, encoding="utf-8")
    status, out, error = cli("--lang", "es", "assess", tmp_path / "nada.csv", "--out", tmp_path / "out")
    assert (status, out, error.count("\n")) == (2, "", 1)
    assert "nada.csv" in error and not (tmp_path / "out").exists()


def test_results_never_overwrite_the_survey(cli, tmp_path):
    survey = shutil.copytree(ANDES, tmp_path / "survey")
    for source in (survey, survey / "buildings.csv"):
        status, _, error = cli("assess", source, "--out", survey)
        assert status == 2 and "overwrite" in error
    assert (survey / "buildings.csv").read_bytes() == (ANDES / "buildings.csv").read_bytes()


def test_an_output_folder_that_is_a_file_is_a_plain_error(cli, tmp_path):
    (tmp_path / "out").write_text("", encoding="utf-8")
    status, _, error = cli("demo", "--out", tmp_path / "out")
    assert status == 2 and error.startswith("Cannot write")


def test_a_failed_write_leaves_the_earlier_file_whole(tmp_path):
    target = tmp_path / "buildings.csv"
    target.write_text("earlier", encoding="utf-8")
    with pytest.raises(sismaula.InputError, match="No space"), atomic(target) as partial:
        partial.write_text("half", encoding="utf-8")
        raise OSError(28, "No space left on device")
    assert [(path.name, path.read_text(encoding="utf-8")) for path in tmp_path.iterdir()] == [
        (target.name, "earlier")
    ]


def test_formulas_stay_text_in_csv_and_numbers_stay_numbers(tmp_path):
    write_csv(
        tmp_path / "t.csv", pl.DataFrame({"=h": ["=1+1", "-2+3", "@x", "-5.2", "-", None], "n": [-1.5] * 6})
    )
    assert table(tmp_path / "t.csv").to_dict(as_series=False) == {
        "'=h": ["'=1+1", "'-2+3", "'@x", "-5.2", "-", None],
        "n": ["-1.5"] * 6,
    }


def test_names_are_not_markup_or_control_codes_in_the_terminal(cli, tmp_path):
    _, out, _ = assess(cli, tmp_path, HEADER + "A,,,,,[/b]\x1b[2J\n")
    assert "[/b]" in out and "\x1b" not in out


SPECTRA = "period_s,sa_g,spectrum_zone\n0,0.3,a\n0.1,0.8,a\n0.6,0.8,a\n2,0.2,a\n0,0.5,b\n1,0.5,b\n2,0.25,b\n"


def test_tabulated_spectra_replace_the_code_zone_by_zone(cli, tmp_path):
    (tmp_path / "micro.csv").write_text(SPECTRA, encoding="utf-8")
    survey = "id,admin_code,country,spectrum_zone,site_class\n1,05001,CO,a,\n2,05001,CO,b,\n3,05001,CO,c,B\n"
    assess(cli, tmp_path, survey, "--spectrum", tmp_path / "micro.csv")
    found = pl.read_csv(tmp_path / "out" / "buildings.csv")
    assert found["site_code"].to_list() == ["tabulated", "tabulated", "nsr10"]
    assert found["site_pga_g"].to_list() == approx([0.3, 0.5 / 2.5, 0.15])
    assert found["site_plateau_g"].to_list() == approx([1.25 * sa for sa in (0.8, 0.5, 0.375)])
    assert table(tmp_path / "out" / "problems.csv").select("row", "column").rows() == [("4", "spectrum_zone")]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("period_s,x\n0,1\n1,1\n", "sa_g"),
        ("period_s,sa_g\n0,0.3\n0.5,alto\n2,0.1\n", "fila 3"),
        ("period_s,sa_g\n0,0.3\n0.5,\n2,0.1\n", "fila 3"),
        ("period_s,sa_g\n0,0.3\n0,0.4\n2,0.1\n", "dos veces"),
        ("period_s,sa_g\n0,0.3\n0.5,0.8\n", "muy corta"),
        ("period_s,sa_g\n0,294\n2,98\n", "fila 2"),
    ],
)
def test_a_faulty_spectrum_is_refused(cli, tmp_path, content, said):
    (tmp_path / "micro.csv").write_text(content, encoding="utf-8")
    status, _, error = assess(
        cli, tmp_path, HEADER + "A,,,,,\n", "--spectrum", tmp_path / "micro.csv", "--lang=es"
    )
    assert status == 2 and "micro.csv" in error and said in error


def test_usage_errors_are_in_the_users_language(cli, monkeypatch):
    monkeypatch.delenv("SISMAULA_LANG")
    monkeypatch.setenv("LC_ALL", "es_CO.UTF-8")
    assert cli("assess")[::2] == (
        2,
        "sismaula assess: faltan estos argumentos: ENTRADA, --out. Consulte: sismaula assess --help\n",
    )
    assert "elija entre csv" in cli("demo", "--formats", "pdf")[2]
    assert "required" in cli("assess", "--lang", "en")[2]


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help_in_both_languages(cli, command):
    (status, english, _), (_, spanish, _) = (cli(command, "--help", "--lang", lang) for lang in ("en", "es"))
    assert status == 0 and "options:" in english and "opciones:" in spanish


def test_help_loads_no_heavy_library():
    script = "import sys; from sismaula.cli.main import main; main(['--help']); print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    ).stdout.split()
    assert not {"polars", "numpy", "scipy", "rich", "fastapi", "pydantic", "jinja2"} & set(loaded)


def test_the_python_interface(tmp_path):
    frames = {
        name: pl.read_csv(ANDES / f"{name}.csv", infer_schema=False)
        for name in ("buildings", "walls", "storeys")
    }
    assessment = sismaula.assess(frames.pop("buildings"), **frames)
    assert isinstance(assessment, sismaula.Assessment) and not assessment.has_errors
    assert assessment.buildings.equals(sismaula.assess(str(ANDES)).buildings)
    assert tmp_path / "schools.csv" in sismaula.write_results(assessment, tmp_path, formats=["csv"])
    with pytest.raises(sismaula.InputError, match="data frame"):
        sismaula.assess(ANDES, **frames)
    with pytest.raises(sismaula.InputError, match="pdf"):
        sismaula.write_results(assessment, tmp_path, formats=["pdf"])


def test_a_detailed_result_leads_in_the_command_and_in_python(cli, tmp_path):
    summary = tmp_path / "summary.csv"
    summary.write_text("id,detailed_level\nCHO-02,high\n", encoding="utf-8")
    status, *_ = cli("assess", ANDES, "--detailed", summary, "--out", tmp_path / "out", "--formats", "csv")
    for buildings in (
        table(tmp_path / "out" / "buildings.csv"),
        sismaula.assess(ANDES, detailed=summary).buildings,
    ):
        assert buildings.filter(id="CHO-02").select("priority", "lead_method").row(0) == ("high", "detailed")
    assert status == 0
