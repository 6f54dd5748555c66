from types import SimpleNamespace

import pytest

from sismaula.pushover.code_checks import Overstress
from sismaula.pushover.doubts import misfits, wide_failures
from sismaula.pushover.frame import Place
from sismaula.pushover.report.documents import model_report
from sismaula.pushover.report.result_tables import summary_row
from sismaula.writing.html import to_html
from tests.frames import box, building, evaluated, sample

SLABS = {"supports": "concrete", "floors": "slab", "roof": "slab"}
CONFINED = {"column": {"x": 0.2, "y": 0.25}, "infills": [{"along": ["x", "y"], "thickness": 0.12}]}


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        (box(2), []),
        (box(2, structure=SLABS | {"roof": "light"}), ["The roof"]),
        (box(2, structure=SLABS | {"floors": "light"}), ["A floor"]),
        (box(structure=SLABS | {"floors": "light"}), []),
        (box(structure=SLABS | {"supports": "masonry"}), ["Masonry walls"]),
        (box(dead=1.2), ["too light"]),
        (box(dead=1.2, structure=SLABS), ["too light"]),
        (box(dead=1.2, structure={"roof": "light"}), ["The roof"]),
        (box(**CONFINED), ["ties of bearing walls"]),
        (box(**CONFINED, structure=SLABS), []),
        (box(column=CONFINED["column"]), []),
        (box(infills=CONFINED["infills"]), []),
    ],
)
def test_what_the_model_cannot_represent(model, expected):
    found = [text.en for text in misfits(building(model))]
    assert len(found) == len(expected) and all(map(str.__contains__, found, expected))


def checked(flexibility=0.5, **indices):
    members = [
        Overstress(index, Place(kind, str(n), n // 4, "flexure", 0, (0, 0, 0)))
        for kind, listed in ({"column": [0.5]} | indices).items()
        for n, index in enumerate(listed)
    ]
    worst = max(member.index for member in members)
    return SimpleNamespace(axis=0, flexibility_index=flexibility, overstress=members, overstress_index=worst)


@pytest.mark.parametrize(
    ("check", "wide"),
    [
        (checked(1.0), False),
        (checked(1.01), True),
        (checked(column=[1.9, 0.5, 0.5, 0.5]), False),
        (checked(column=[2.1, 0.5, 0.5, 0.5]), True),
        (checked(column=[1.1, 1.1, *[0.5] * 14], beam=[0.5] * 16), True),  # Half of one storey's columns.
        (checked(infill=[1.5, 1.5]), False),
    ],
)
def test_when_the_code_fails_widely(check, wide):
    assert bool(list(wide_failures([check]))) == wide


def test_a_light_roof_is_not_cleared_by_a_push_that_cannot_see_it():
    result = evaluated(sample("lightroof"))
    row = summary_row(result, "es")
    assert result.pushed_level == "low"
    assert (row["detailed_level"], row["detailed_pga_g"], row["status"]) == (None, None, "done")
    assert row["design_level"] == "not_represented" and "muy liviana" in row["message"]
    page = to_html(model_report(result, "en"))
    assert "Vulnerability: not determined" in page and "too light" in page and "much sooner" in page


def test_a_model_that_cannot_clear_a_building_can_still_condemn_it():
    result = evaluated(sample("step") | {"structure": {"roof": "light"}})
    assert (result.detailed_level, result.level("design"), result.pga_g) == (
        "high",
        "no_performance_point",
        None,
    )


def test_a_frame_that_fails_its_code_widely_is_not_low():
    result = evaluated(sample("flexible_drift"))
    assert (result.pushed_level, result.detailed_level) == ("low", "medium")
    assert "2.80 times" in summary_row(result, "en")["message"]


@pytest.mark.parametrize(("answers", "assumed"), [({}, True), ({"structure": SLABS}, False)])
def test_a_sound_model_keeps_its_level_and_says_what_was_not_answered(answers, assumed):
    row = summary_row(evaluated(box(**answers)), "en")
    assert (row["detailed_level"], row["detailed_scope"]) == ("low", "frame")
    assert row["detailed_pga_g"] > 0.25
    assert ("[structure]: supports, roof" in (row["message"] or "")) == assumed
