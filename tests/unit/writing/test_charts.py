from base64 import b64decode
from io import BytesIO
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from sismaula.writing.charts import Axis, Bars, Line, Points, Rule, bar_chart, number, xy_chart
from sismaula.writing.overlay import Overlay
from tests.unit.assessment.surveys import AWKWARD


def elements(chart, name):
    return ElementTree.fromstring(chart).findall(f".//{{*}}{name}")


def test_a_point_is_drawn_at_its_ticks():
    chart = xy_chart([Points([4], [30])], title="", x=Axis("", 0, 10), y=Axis("", 0, 50))
    labels = {text.text: text for text in elements(chart, "text")}
    [point] = elements(chart, "circle")
    assert point.get("cx") == labels["4"].get("x")
    assert float(point.get("cy")) == pytest.approx(float(labels["30"].get("y")) - 4)


def test_unknown_points_are_left_out_and_notes_stay_with_their_own():
    marks = [Points([1, None, np.nan, 2], [1, 1, 1, 2], notes=["a", "b", "c", "d"])]
    chart = xy_chart(marks, title="", x=Axis(""), y=Axis(""))
    assert len(elements(chart, "circle")) == 2
    assert {text.text for text in elements(chart, "text")} & set("abcd") == {"a", "d"}


def test_bars_are_in_proportion_and_totalled():
    chart = bar_chart(["a", "b"], [Bars("one", [10, 30]), Bars("two", [20, 0])], title="")
    widths = [float(bar.get("width")) for bar in elements(chart, "rect")]
    assert [width / widths[0] for width in widths] == pytest.approx([1, 2, 3], abs=0.01)
    assert [text.text for text in elements(chart, "text")].count("30") == 3


@pytest.mark.parametrize("label", AWKWARD)
def test_labels_stay_text(label):
    chart = xy_chart([Line([0, 1], [0, 1], label), Rule("\x07", x=1)], title=label, x=Axis(label), y=Axis(""))
    assert [text.text for text in elements(chart, "text")].count(label) == 2
    assert ElementTree.fromstring(chart).get("aria-label") == label


@given(st.lists(st.tuples(*[st.floats(-1e12, 1e12).map(lambda v: round(v, 6))] * 2), min_size=1, max_size=5))
def test_every_point_lands_inside_the_chart(pairs):
    chart = xy_chart([Points(*zip(*pairs, strict=True))], title="", x=Axis(""), y=Axis(""))
    for point in elements(chart, "circle") or [None]:
        assert 0 < float(point.get("cx")) < 520 and 0 < float(point.get("cy")) < 300


def test_thousands_are_never_separated_by_a_comma_or_a_point():
    assert [number(1234), number(-1234567.891, 1)] == ["1234", "-1\xa0234\xa0567.9"]


def test_an_overlay_is_stretched_as_the_map_is():
    bands = [(1, "#ff0000", ""), (2, "#0000ff", "")]
    overlay = Overlay("", np.array([[2.0, np.nan], [1.0, 0.5]]), 0, 0, 60, 10, bands)
    png = b64decode(overlay.for_map()["image"].split(",")[1])
    pixels = np.array(Image.open(BytesIO(png)).convert("RGBA"))
    # In Mercator, ln tan(45° + φ/2) is 0.5493 at 30° and 1.3170 at 60°.
    assert (pixels[:, 0] == (255, 0, 0, 255)).all(axis=1).mean() == pytest.approx(0.5493 / 1.3170, abs=0.002)
    assert tuple(pixels[0, 0]) == (0, 0, 255, 255)
    assert not pixels[:, 1, 3].any()
