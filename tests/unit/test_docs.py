import re
import tomllib
from pathlib import Path

import pytest

import sismaula
from sismaula.assessment.policy import make_policy
from sismaula.sources import table_sources
from tests.support import ROOT
from tools.reference import DOCS, PAGES

MANUAL = sorted([ROOT / "README.md", *DOCS.rglob("*.md")])


@pytest.mark.parametrize("name", PAGES)
def test_the_reference_is_current(name):
    assert (DOCS / name).read_text(encoding="utf-8") == PAGES[name](), "run: make reference"


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), flags=re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_leads_somewhere_and_every_page_is_linked():
    linked, broken = set(), []
    for page in MANUAL:
        for path, anchor in re.findall(
            r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")
        ):
            target = (page.parent / path).resolve() if path else page
            linked.add(target)
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {path}#{anchor}")
    assert broken == []
    assert set(MANUAL) - linked <= {ROOT / "README.md"}


def test_every_coefficient_table_has_its_source():
    package = Path(sismaula.__file__).parent
    shipped = {(path.parts[-3], path.name) for path in package.glob("*/data/*.csv")}
    assert shipped == {
        (table.package, table.file) for table in table_sources() if table.file.endswith(".csv")
    }


def test_the_policy_shown_in_the_manual_is_valid():
    [example] = re.findall(
        r"```toml\n(.*?)```", (DOCS / "official" / "priority.md").read_text(encoding="utf-8"), flags=re.S
    )
    assert make_policy(tomllib.loads(example))["benchmark_year"] == {"CO": 1998, "PE": 2018}
