"""Finding a place on the map, with the network off."""

import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import numpy as np
import polars as pl
import pytest
from PIL import Image
from playwright.sync_api import expect

from sismaula.hazard.places import seats
from sismaula.writing import atlas
from sismaula.writing.boundaries import Boundaries, with_boundaries
from tests.browser.atlas_support import open_report, plain_atlas
from tests.browser.page_checks import PHONE, page_faults

JERICO = {"latitude": 5.79, "longitude": -75.785}
OVERLAPS = """() => {
  const boxes = (selector) => [...document.querySelectorAll(selector)].map((n) => n.getBoundingClientRect());
  const [names, rings] = [boxes(".place-name"), boxes(".cluster")];
  const meet = (a, b) =>
    a !== b && a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
  return names.filter((a) => [...names, ...rings].some((b) => meet(a, b))).length;
}"""


@pytest.fixture
def visit(new_page, tmp_path):
    return partial(open_report, new_page, tmp_path)


def names(page):
    return page.locator(".place-name").all_inner_texts()


def test_towns_are_named_clear_of_markers_from_a_country_down_to_a_municipality(visit):
    rows = seats().filter(country="PE").with_columns(id="admin_code", category=pl.lit("bad"))
    page = visit(plain_atlas(rows.with_columns(name=pl.lit("Escuela"))))
    assert {"Lima", "Arequipa", "Iquitos"} <= set(names(page))
    assert page.evaluate(OVERLAPS) == 0
    page.select_option("[data-column=department]", "Cajamarca")
    assert "Cajamarca" in names(page) and len(names(page)) > 12 and "Lima" not in names(page)
    assert page.evaluate(OVERLAPS) == 0
    page.select_option("[data-column=place]", "Chota, Cajamarca")
    assert {"Chota", "Lajas"} <= set(names(page))


def test_with_no_town_in_view_the_map_names_the_schools_and_points_to_the_nearest(visit):
    rows = {"id": ["A", "B"], "name": ["La Loma", "El Alto"], "category": "bad", "latitude": 5.79}
    page = visit(plain_atlas(rows | {"longitude": [-75.762, -75.756]}))
    # 0.026° of longitude is 2.9 km there, and the seat lies to the west.
    assert {"La Loma", "El Alto", "← Jericó, 3 km"} <= set(names(page))


def test_rows_at_their_seat_are_marked_approximate_and_each_can_be_opened(visit):
    rows = {"id": list("ABCD"), "category": "bad", "approximate_location": [True, True, True, False]}
    page = visit(plain_atlas(rows | JERICO | {"latitude": [5.79] * 3 + [5.85]}), **PHONE)
    expect(page.locator("#at-seat")).to_contain_text("3 buildings with no coordinates")
    expect(page.locator(".pin:not(.approximate)")).to_have_count(1)
    assert page_faults(page) == []
    page.locator(".pin.approximate").tap()
    expect(page.locator("#list h3")).to_have_text(["A", "B", "C"])
    page.locator("#list h3").last.tap()
    expect(page.locator("#detail-title")).to_have_text("C")
    expect(page.locator("#detail")).to_contain_text("Approximate location")
    expect(page.locator("#detail a")).to_have_count(0)


def test_boundaries_are_drawn_where_they_lie_and_named_as_text(visit):
    def square(west, south):
        return [np.array([(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]) * 0.1 + (west, south)]

    html = plain_atlas({"id": ["A"], "category": "bad", **JERICO})
    shapes = [("<b>La Viña</b>", square(-75.785, 5.79))]
    page = visit(with_boundaries(html, Boundaries.of("veredas.kml", shapes)))
    expect(page.locator(".area-name")).to_have_text("<b>La Viña</b>")
    expect(page.locator("#boundaries")).to_have_text("veredas.kml (within 3 m)")
    line, pin = (page.locator(selector).bounding_box() for selector in (".boundary", ".pin"))
    corner = (line["x"], line["y"] + line["height"])
    assert np.allclose(corner, (pin["x"] + pin["width"] / 2, pin["y"] + pin["height"] / 2), atol=4)
    page = visit(with_boundaries(html, Boundaries.of("swapped.kml", [(None, square(5.79, -75.785))])))
    expect(page.locator("#boundaries")).to_contain_text("far from every building")


def test_streets_are_offered_only_by_a_served_page_and_fetched_only_once_asked_for(
    visit, new_page, tmp_path, monkeypatch
):
    referers = []

    class Files(SimpleHTTPRequestHandler):
        def log_message(self, *_):
            if self.path.startswith("/tile"):
                referers.append(self.headers["Referer"])

    Image.new("RGB", (8, 8)).save(tmp_path / "tile.png")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Files, directory=tmp_path)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        origin = f"http://127.0.0.1:{server.server_port}/"
        monkeypatch.setattr(atlas, "STREET_TILES", origin + "tile.png?{z}")
        expect(
            visit(plain_atlas({"id": ["A"], "category": "bad", **JERICO})).locator("#streets")
        ).to_be_hidden()
        page = new_page()
        page.goto(origin + "report.html")
        page.wait_for_selector("body[data-ready]")
        assert referers == []
        page.check("#streets")
        expect(page.locator("#map.streets")).to_be_visible()
        page.close()
        server.shutdown()
    assert set(referers) == {origin}
