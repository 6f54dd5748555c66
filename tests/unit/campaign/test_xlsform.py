import openpyxl
import pytest

from sismaula.campaign.files.xlsform import write_xlsform
from sismaula.survey.dangers import URGENT


@pytest.fixture(scope="module")
def rows(tmp_path_factory):
    path = tmp_path_factory.mktemp("form") / "form.xlsx"
    write_xlsform(path, "en")
    headers, *values = openpyxl.load_workbook(path, read_only=True)["survey"].values
    return [dict(zip(headers, row, strict=False)) for row in values]


def test_every_urgent_sign_that_is_asked_shows_the_advice_before_its_screen_ends(rows):
    names = [row.get("name") for row in rows]
    asked = [sign for sign in URGENT if sign.name in names]
    assert {sign.name for sign in asked} >= {"wall_damage", "roof_damage", "t_damage", "t_deformation"}
    for sign in asked:
        note = next(row for row in rows[names.index(sign.name) :] if row["type"] in ("note", "end_group"))
        assert "Restrict the use" in note["label::English (en)"]
        assert all(f"${{{sign.name}}} = '{code}'" in note["relevant"] for code in sign.codes)


def test_adobe_is_asked_about_its_walls_and_roof_and_coverage_comes_after_the_blocks(rows):
    named = {row.get("name"): row for row in rows}
    for name in ("masonry_kind", "g_masonry", "rural_roof_support", "g_walls"):
        assert "'earthen'" in named[name]["relevant"]
    assert rows.index(named["all_blocks_seen"]) > rows.index(named["block_notes"])
