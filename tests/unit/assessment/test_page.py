import re
from base64 import b64encode
from hashlib import sha256

import pytest

from sismaula.assessment.report.inventory_charts import inventory_charts
from sismaula.assessment.report.page import assessment_report
from sismaula.assessment.result_columns import AS_PUBLISHED
from sismaula.disclaimer import DISCLAIMER
from sismaula.writing import atlas
from sismaula.writing.html import security_policy
from tests.unit.assessment.surveys import FRAME, MASONRY, andes, assess, unpacked


@pytest.fixture(scope="module")
def page():
    return assessment_report(andes())


def totals(page):
    return [int(n) for n in re.findall(r'class="count">(\d+)<', page)]


def test_schools_are_numbered_as_in_the_schools_table(page):
    rows = unpacked(page)["rows"]
    ranks = dict(andes().schools.select("worst_building_id", "rank").iter_rows())
    assert {id_: n + 1 for id_, n in zip(rows["id"], rows["school"], strict=True) if id_ in ranks} == ranks


def test_the_policy_allows_exactly_the_pages_own_scripts(page):
    scripts = re.findall(r"<script>(.*?)</script>", page, re.DOTALL)
    hashes = [f"'sha256-{b64encode(sha256(script.encode()).digest()).decode()}'" for script in scripts]
    assert f"script-src {' '.join(hashes)};" in security_policy(page)


def test_a_larger_inventory_says_what_it_leaves_out_and_still_counts_it(page, monkeypatch):
    monkeypatch.setattr(atlas, "MAX_LISTED", 5)
    cut = assessment_report(andes())
    assert "cover all 12 buildings" in cut and "only the first 5" in cut and "only the first" not in page
    assert unpacked(cut)["rows"]["id"] == andes().buildings["id"][:5].to_list()
    assert totals(cut) == totals(page) and sum(totals(cut)) == 12


@pytest.mark.parametrize("lang", ["en", "es"])
def test_a_registry_with_nothing_to_assess_still_gets_an_honest_page(lang):
    page = assessment_report(assess({"name": "A"}, {"name": "B"}, as_published=True, lang=lang))
    assert totals(page) == [0, 0, 0, 2, 0]
    assert DISCLAIMER(lang).split(";")[-1].split("'")[0] in page and AS_PUBLISHED(lang) in page
    assert not re.search(r"\b0 (pupils|ocupantes)|No building came out|Ningún edificio resultó", page)


def test_advice_names_the_repair_its_effect_and_the_wall():
    unsupported = MASONRY | {"roof_damage": "severe", "rural_roof_support": "on_walls"}
    details = unpacked(assessment_report(assess(unsupported, FRAME)))["details0"]
    lines = details["repairs"][0].split("\n")
    effects = [
        re.fullmatch(r"(.+): about \d+ % less risk \(from (\S+) to (\S+) times .*", line) for line in lines
    ]
    assert {"Repair the damage and decay", "Add a ring beam and tie the roof"} <= {
        found[1] for found in effects
    }
    assert all(float(found[3]) <= float(found[2]) for found in effects)
    assert details["wall"][0] is None and "1.01 m² in x (5.05 m of wall 20 cm thick)." in details["wall"][1]


@pytest.mark.parametrize(
    ("country", "periods"),
    [("CO", ["Before 1985", "1985–1998", "1999 or later"]), ("EC", ["1980–1989", "1990–1999"])],
)
def test_eras_follow_the_countrys_codes_where_the_policy_has_them(country, periods):
    years = (1984, 1985, 1998, 1999, None)
    _, by_era, _ = inventory_charts(assess(*(FRAME | {"country": country, "year_built": y} for y in years)))
    assert re.findall(r'text-anchor="end"[^>]*>([^<]+)<', by_era.svg) == [*periods, "Not recorded"]
