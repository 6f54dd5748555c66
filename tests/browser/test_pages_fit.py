"""Every page that a command writes, on a small phone and in Spanish, whose words are the longer."""

import polars as pl
import pytest

from tests.browser.page_checks import PHONE, page_faults
from tests.frames import box, needs_engine, write_model
from tests.support import ANDES

LONG_NAME = "Institución Educativa Técnica Agropecuaria Nuestra Señora del Perpetuo Socorro"
COMMANDS = {
    "assess": "survey.csv",
    "scenario": "survey.csv --mmi 8",
    "plan": "survey.csv --actions actions.csv --budget 300000",
    "backtest": "survey.csv --observed seen --severe yes",
    "simulate": "--buildings 200",
    "pushover": "model.toml --jobs 1",
    "performance": "curve.csv --weight 70 50 tonf --site admin_code=05368 site_class=C",
}
SCROLLING_TABLES = (
    "[...document.querySelectorAll('.scroll')].filter((n) => n.scrollWidth > n.clientWidth).length"
)


@pytest.fixture
def inputs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pl.read_csv(ANDES / "buildings.csv", infer_schema=False).with_columns(
        school_name=pl.lit(LONG_NAME),
        name=pl.lit("Polideportivo y laboratorios"),
        occupants=pl.lit(2340),
        seen=pl.Series(["yes", "no"] * 6),
    ).write_csv("survey.csv")
    (tmp_path / "actions.csv").write_bytes(ANDES.with_name("actions.es.csv").read_bytes())
    (tmp_path / "curve.csv").write_text(
        "Displacement (mm),Base shear (tonf)\n0,0\n10.5,60.5\n40,70\n250,72\n260,20\n"
    )
    write_model(tmp_path / "model.toml", box(name=LONG_NAME))


@pytest.mark.parametrize("command", COMMANDS)
def test_the_page_fits_a_phone_and_is_accessible(cli, inputs, new_page, tmp_path, command):
    if command == "pushover":
        needs_engine()
    status, _, error = cli(command, *COMMANDS[command].split(), "--out", "out", "--lang", "es")
    assert status == 0, error
    [report] = (tmp_path / "out").rglob("*.html")
    page = new_page(offline=True, **PHONE)
    page.goto(report.as_uri())
    page.wait_for_selector("body[data-ready], body.document")
    assert page_faults(page) == []
    assert page.evaluate(SCROLLING_TABLES) == 0
    if page.locator("body.atlas").count():
        page.tap("#unfold")
        page.locator("#list .block").first.tap()
        page.wait_for_selector("#detail-title")
        page.evaluate("document.querySelectorAll('details').forEach((folded) => (folded.open = true))")
        assert page_faults(page) == []
