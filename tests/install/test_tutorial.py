"""The tutorial, followed as it is written."""

import re
import shlex

import openpyxl
import polars as pl

from tests.support import ROOT

TUTORIAL = (ROOT / "docs" / "official" / "es" / "tutorial.md").read_text(encoding="utf-8")


def fill_in(workbook):
    """Type the tutorial's table under the template's own headers."""
    book = openpyxl.load_workbook(workbook)
    sheet = book["Edificios"]
    headers = {str(cell.value).split(" (")[0]: cell for row in sheet.iter_rows(max_row=1) for cell in row}
    for line in re.findall(r"^\|(.*)\|$", TUTORIAL, flags=re.M)[2:]:
        label, *answers = (cell.strip() for cell in line.split("|"))
        for offset, answer in enumerate(answers, start=2):
            number = re.fullmatch(r"-?[1-9]\d*(,\d+)?", answer)
            headers[label].offset(row=offset).value = (
                float(answer.replace(",", ".")) if number else answer or None
            )
    book.save(workbook)


def test_every_command_works_and_gives_what_the_text_says(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    [actions] = re.findall(r"```csv\n(.*?)```", TUTORIAL, flags=re.S)
    (tmp_path / "acciones.csv").write_text(actions, encoding="cp1252")
    commands = [shlex.split(line) for line in re.findall(r"^sismaula (.*)$", TUTORIAL, flags=re.M)]
    assert [words[0] for words in commands] == ["template", "assess", "explain", "scenario", "plan"]
    for words in commands:
        assert cli(*words)[::2] == (0, "")
        if words[0] == "template":
            fill_in(tmp_path / words[1])
    ranked = pl.read_csv("resultados/buildings.csv").select("id", "priority").rows()
    assert ranked == [("A-1", "urgent"), ("C-1", "high"), ("B-1", "medium")]
    assert pl.read_csv("resultados/problems.csv").is_empty()
    assert pl.read_csv("sismo/buildings.csv")["p_complete"].count() == 3
    assert pl.read_csv("plan/plan.csv")["building_id"].to_list() == ["A-1", "C-1"]
    assert (tmp_path / "memoria.pdf").read_bytes().startswith(b"%PDF")
    assert all((tmp_path / page).exists() for page in re.findall(r"`(\w+/report.html)`", TUTORIAL))
