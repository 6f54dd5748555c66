"""The report as a file, with the network off."""

from functools import partial

import numpy as np
import pytest
from playwright.sync_api import expect

from sismaula.assessment.report.page import assessment_report
from sismaula.writing.atlas import Card, Overlay, Section
from tests.browser.atlas_support import open_report, plain_atlas
from tests.unit.assessment.surveys import AWKWARD, andes, awkward


@pytest.fixture(scope="module")
def reports():
    return {lang: assessment_report(andes(lang), links={"CHO-01": "/surveys/7"}) for lang in ("en", "es")}


@pytest.fixture
def visit(new_page, tmp_path):
    return partial(open_report, new_page, tmp_path)


@pytest.mark.parametrize(
    ("lang", "system", "frame", "place", "differs", "wall"),
    [
        ("en", "Structural system", "Concrete frame", "Department", "disagrees", "1.24 m² in x"),
        ("es", "Sistema estructural", "Pórticos de concreto", "Departamento", "discrepa", "1.24 m² en x"),
    ],
)
def test_search_filter_and_open_a_building(visit, reports, lang, system, frame, place, differs, wall):
    page = visit(reports[lang])
    blocks = page.locator("#list .block")
    expect(blocks).to_have_count(12)
    expect(blocks.first).to_be_in_viewport()
    page.fill("#search", "ALVARO jerico")
    expect(blocks).to_contain_text(["JER-02B", "JER-02A"])
    expect(blocks).to_have_count(2)
    expect(page.locator("#clear")).to_have_text({"en": "Clear filters", "es": "Quitar filtros"}[lang])
    page.click("#clear")
    page.get_by_role("combobox", name=place).select_option("Antioquia")
    expect(blocks).to_have_count(10)
    expect(page.locator("[data-column=place] option")).to_contain_text(["", "Jericó", "Marinilla"])
    page.click("#clear")
    page.get_by_role("combobox", name=system).select_option(frame)
    expect(page.locator(".total .count")).to_have_text(["0", "1", "0", "0", "1"])
    page.locator(".total").nth(1).click()
    expect(blocks).to_have_count(1)
    expect(page.locator(".pin")).to_have_count(1)
    blocks.click()
    detail = page.locator("#detail")
    expect(detail.locator(".card h4").first).to_contain_text("Hirosawa")
    expect(detail).to_contain_text(wall)
    expect(detail.locator("a").first).to_have_attribute("href", "/surveys/7")
    page.goto(page.url.replace("CHO-01", "JER-01"))
    expect(detail.locator(".card h4", has_text="FEMA")).to_contain_text(differs)


def test_the_keyboard_and_the_back_button_open_and_close_a_building(visit, reports):
    page = visit(reports["en"])
    page.fill("#search", "estrella")
    page.focus("#clear")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.locator("#detail-title")).to_be_focused()
    assert page.url.endswith("#id=JER-04")
    page.keyboard.press("Escape")
    expect(page.locator("#list .block")).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.locator("#detail")).to_be_visible()
    page.go_back()
    expect(page.locator("#listing")).to_be_visible()


def test_on_a_phone_the_first_school_is_on_the_first_screen(visit, reports):
    page = visit(reports["es"], viewport={"width": 360, "height": 740}, is_mobile=True, has_touch=True)
    expect(page.locator(".school h3").first).to_be_in_viewport()
    page.tap("#unfold")
    page.select_option("#category", label="Baja")
    page.locator("#list .block").tap()
    expect(page.locator("#detail-title")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_buildings_on_one_point_are_all_reachable_from_the_map(visit):
    n = 60
    rows = {"id": [f"B{i}" for i in range(n + 2)], "category": "bad", "longitude": -75.5}
    page = visit(plain_atlas(rows | {"latitude": [6.2] * n + [6.2001, None]}))
    expect(page.locator("#unmapped")).to_contain_text("1 building has no coordinates")
    page.locator(".pin").click()
    expect(page.locator("#found")).to_have_text("At the chosen point: 61 schools, 61 buildings")
    page.click("#more")
    page.locator("#list .block").last.click()
    expect(page.locator("#detail-title")).to_have_text("B60")


def test_a_cluster_zooms_in_and_a_single_marker_opens_its_building(visit, reports):
    page = visit(reports["en"])
    page.get_by_label("10 buildings").click()
    page.get_by_label("Vivienda en ladera").click()
    expect(page.locator("#detail")).to_contain_text("MAR-01")
    expect(page.locator(".chosen")).to_be_visible()


def test_awkward_names_stay_text(visit):
    page = visit(assessment_report(awkward()))
    expect(page.locator(".school h3")).to_contain_text(AWKWARD[0])
    for name in AWKWARD:
        page.fill("#search", name)
        page.locator("#list .block", has_text=name).click()
        expect(page.locator("#detail-title + p")).to_contain_text(name)
    expect(page.locator("img")).to_have_count(0)


def test_unknown_occupants_are_not_counted_as_zero(visit):
    rows = {"id": list("abc"), "category": ["bad", "bad", "fine"], "occupants": [30, None, None]}
    page = visit(plain_atlas(rows))
    expect(page.locator(".who")).to_have_text(
        ["30 pupils and staff unknown in 1 building", "occupants unknown"]
    )
    expect(page.locator("#map-pane")).to_be_hidden()


def test_an_address_opens_a_building_from_a_later_batch_over_an_overlay(visit):
    ids = [f"B {i}" for i in range(2500)]
    rows = {
        "id": ids,
        "category": "fine",
        "latitude": 6.0,
        "longitude": -75.0,
        "note": [f"of {i}" for i in ids],
        "text": ["Even.", "Odd.", None, None] * 625,
        "kind": [None, "adobe", "brick", "stone", None] * 500,
    }
    overlay = Overlay("Shaking", np.ones((2, 2)), 5, -76, 7, -74, [(0, "#ff0000", "Strong")], (6.5, -75))
    sections = [Section("More", cards=[Card("", [("Note", "note"), ("Kind", "kind")])])]
    page = visit(plain_atlas(rows, sections=sections, overlay=overlay), "#id=B%202222")
    expect(page.locator("#detail .card")).to_have_text("Note: of B 2222Kind: brick")
    expect(page.locator(".verdict")).to_have_text("Fine")
    assert page.locator("#list .why").all_text_contents()[:3] == ["Even.", "Odd.", "Even."]
    expect(page.locator(".leaflet-image-layer")).to_be_visible()


def test_printing_lists_more_schools_and_says_how_many(visit):
    page = visit(plain_atlas({"id": [f"B{i}" for i in range(70)], "category": "bad"}))
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(page.locator("#shown")).to_contain_text("The first 50 of 70 schools.")
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    expect(page.locator(".school")).to_have_count(25)


def test_a_viewer_without_scripts_still_gets_the_totals_and_the_list(visit, reports):
    page = visit(reports["en"], java_script_enabled=False)
    assert "Urgent" in page.locator("#static li").first.text_content()
    assert page.locator(".total .count").first.text_content() == "2"


def test_an_opened_building_is_announced_to_the_page_around_it(visit, reports):
    page = visit(reports["en"])
    page.evaluate(
        "document.addEventListener('sismaula:opened', ({ detail }) => "
        "detail.element.append(`[${detail.id} of ${detail.school_id}]`))"
    )
    page.locator("#list .block", has_text="JER-02A").click()
    expect(page.locator("#detail")).to_contain_text("[JER-02A of JER-02]")
