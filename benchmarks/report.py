"""The report of 50,000 buildings: its size, and how soon it can be used in Chromium with the network off."""

from __future__ import annotations

import shutil
import statistics
import time
from collections.abc import Callable
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

import sismaula
from benchmarks.inventory import write_inventory
from benchmarks.measure import SISMAULA, timed
from sismaula.assessment.report.brief import brief_pdf
from tests.browser.conftest import PROGRAMS, QUIET
from tests.support import ANDES

BUILDINGS = 50_000
REPEATS = 3
_PAINTED = "new Promise((done) => requestAnimationFrame(() => setTimeout(done)))"


def run(work: Path) -> dict[str, str]:
    assessment = sismaula.assess(write_inventory(work / "survey", BUILDINGS), lang="es")
    figures = {}
    for kind in ("html", "xlsx", "geojson", "gpkg"):
        start = time.perf_counter()
        path = sismaula.write_results(assessment, work / kind, formats=[kind])[0]
        seconds, megabytes = time.perf_counter() - start, path.stat().st_size / 1e6
        figures[f"Write {path.name}, {BUILDINGS:,} buildings"] = f"{seconds:.1f} s, {megabytes:.1f} MB"
    start = time.perf_counter()
    brief_pdf(assessment)
    figures[f"The brief of all {BUILDINGS:,} buildings"] = f"{time.perf_counter() - start:.1f} s"
    with sync_playwright() as playwright:
        program = next(filter(None, map(shutil.which, PROGRAMS)))
        browser = playwright.chromium.launch(executable_path=program, args=QUIET)
        visits = [_visit(browser, work / "html" / "report.html") for _ in range(REPEATS)]
    figures |= {step: f"{statistics.median(v[step] for v in visits):.2f} s" for step in visits[0]}
    explain = (*SISMAULA, "explain", ANDES, "--id", "JER-02", "--pdf", work / "sheet.pdf")
    return figures | {
        "Calculation sheet of a school of two blocks": f"{timed(explain, REPEATS).seconds:.2f} s"
    }


def _visit(browser: Browser, report: Path) -> dict[str, float]:
    """Seconds from each action until its result is painted."""
    with browser.new_context(offline=True, viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()

        def seconds(action: Callable[[], object], shows: str) -> float:
            start = time.perf_counter()
            action()
            page.wait_for_function("(selector) => document.querySelector(selector)", arg=shows)
            page.evaluate(_PAINTED)
            return time.perf_counter() - start

        return {
            "Open the report, until list and map answer": seconds(
                lambda: page.goto(report.as_uri()), "body[data-ready] .pin"
            ),
            "First search": seconds(lambda: page.fill("#search", "san jose"), "#clear:not([hidden])"),
            "Open a building": seconds(lambda: page.locator(".block").first.click(), "#detail-title"),
        }
