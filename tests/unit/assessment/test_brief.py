from functools import cache
from io import BytesIO

import numpy as np
import polars as pl
import pytest
from pypdf import PdfReader

import sismaula
from sismaula.assessment.report.brief import brief_pdf, brief_places
from sismaula.errors import InputError
from sismaula.hazard.places import places
from tests.support import ANDES
from tests.unit.assessment.surveys import AWKWARD, assess, awkward

ADOBE = {"structural_system": "earthen", "storeys": 2, "wall_damage": "none"}


def pages(content):
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(content)).pages]


def smallest_points(content):
    """Of the text, but for the map's."""
    sizes = []
    for page in PdfReader(BytesIO(content)).pages:
        page.extract_text(visitor_text=lambda words, *rest: "Daño" in words and sizes.append(rest[-1]))
    return min(sizes)


@cache
def region():
    chota, jerico = {"admin_code": "060401", "country": "PE"}, {"admin_code": "05368", "country": "CO"}
    return assess(
        {"id": "A", "school_name": "La Loma", "occupants": 40, **chota, **ADOBE, "wall_damage": "severe"},
        {
            "id": "B",
            "school_name": "El Alto",
            "occupants": 160,
            **chota,
            **ADOBE,
            "open_conflicts": "Storeys",
        },
        {"id": "C", "school_name": "Sin Visita", "occupants": 600, **chota},
        {"id": "D", "school_name": "Capital", "admin_code": "060101", "country": "PE", **ADOBE},
        {
            "id": "E",
            "school_name": "Sin Distrito",
            "occupants": 9,
            "department": "CAJAMARCA",
            "country": "PE",
        },
        {"id": "F", "school_name": "Otro País", "occupants": 7, **jerico, **ADOBE},
    )


def test_it_tells_of_its_own_place_only():
    first, second = pages(brief_pdf(region(), "chota"))
    assert "Chota, Cajamarca 3 schools, 3 buildings" in first
    assert "Of 800 pupils and staff, 200 (25 %) are in buildings of urgent or high priority" in first
    assert "La Loma (Chota, 40 occupants). Severe wall damage." in first
    assert "drawn at the town's seat, for lack of coordinates (3 schools)" in first
    assert second.index("La Loma") < second.index("El Alto") < second.index("Sin Visita")
    assert "times the risk in a new school" in second and "Visit first: Sin Visita." in second
    assert "until a coordinator decides: El Alto." in second
    assert "their place is not known: 1 building" in second
    assert "Otro País" not in second and "Capital" not in second


def test_unknown_is_never_told_as_safe_or_as_zero():
    unsurveyed, _ = pages(brief_pdf(assess({"id": "A", "admin_code": "060401", "occupants": 50})))
    assert "may be dangerous" in unsurveyed and "say nothing of the damage in 1 building" in unsurveyed
    assert "0 %" not in unsurveyed
    uncounted, _ = pages(brief_pdf(region(), "060101"))
    assert "Of urgent or high priority, with occupants unknown: 1 building." in uncounted


def test_places_are_found_by_key_code_or_name():
    assert [(place.key, place.label) for place in brief_places(region())] == [
        ("CO-05", "Antioquia"),
        ("PE-06", "Cajamarca"),
        ("060101", "Cajamarca, Cajamarca"),
        ("060401", "Chota, Cajamarca"),
        ("05368", "Jericó, Antioquia"),
    ]
    for asked, expected in (("6", "5 schools"), ("5368", "Jericó"), ("JERICO (Antioquia)", "Jericó")):
        assert expected in pages(brief_pdf(region(), asked))[0]
    with pytest.raises(InputError, match=r"several places.*PE-06.*060101"):
        brief_pdf(region(), "Cajamarca")
    with pytest.raises(InputError, match=r"No building is in.*: 060401 \(Chota"):
        brief_pdf(region(), "Chotta")


def test_everyday_names_and_places_abroad():
    abroad = {"country": "EC", "admin_code": "060401", "department": "Chimborazo", "municipality": "Chambo"}
    assessment = assess({"id": "A", "country": "CO", "admin_code": "11001"}, {"id": "B", **abroad})
    assert "Bogotá D. C., Distrito Capital 1 school" in pages(brief_pdf(assessment, "bogota"))[0]
    assert "Chambo, Chimborazo 1 school" in pages(brief_pdf(assessment, "Chambo"))[0]


def test_five_thousand_schools_with_long_names_and_every_warning_take_two_legible_pages():
    rng, n = np.random.default_rng(0), 5000
    name = "Institución Educativa Técnica Agropecuaria Nuestra Señora del Perpetuo Socorro " * 4
    rows = places().filter(department="Antioquia").sample(n, with_replacement=True, seed=0)
    rows = rows.select(
        "country",
        "admin_code",
        school_name=pl.lit(name),
        name=pl.lit("Bloque de aulas y laboratorios " * 9),
        open_conflicts=pl.lit("Número de pisos: 1 o 2; " * 30),
        occupants=pl.Series(rng.integers(-5, 3000, n)),
        structural_system=pl.Series(["earthen", "rc_frame", "timber", None]).gather(rng.integers(0, 4, n)),
        wall_damage=pl.Series(["severe", None]).gather(rng.choice(2, n, p=[0.02, 0.98])),
        placard=pl.Series(["yellow", None]).gather(rng.choice(2, n, p=[0.02, 0.98])),
    )
    content = brief_pdf(sismaula.assess(rows, lang="es", as_published=True), "Antioquia")
    first, second = pages(content)
    assert "No lo use para decidir" in first and "más, en el informe completo" in first
    assert "Los números que faltan también son urgentes" in second and "ni sus víctimas" in second
    assert smallest_points(content) >= 7


@pytest.mark.parametrize("rule", ["risk", "lead"])
def test_one_school_with_no_place_takes_two_pages(rule):
    assessment = assess({"id": "A", **ADOBE}, policy={"priority": {"rule": rule}})
    first, second = pages(brief_pdf(assessment))
    assert "Not on a map" in first
    assert ("come from the published method" in second) == (rule == "lead")


def test_awkward_names_stay_text():
    assert AWKWARD[0] in pages(brief_pdf(awkward()))[1]


def test_the_command(cli, tmp_path):
    assert cli("explain", ANDES, "--place", "todo", "--pdf", tmp_path / "a.pdf", "--lang", "es")[0] == 0
    assert "Todo el inventario 11 sedes, 12 edificios" in pages((tmp_path / "a.pdf").read_bytes())[0]
    status, _, error = cli("explain", ANDES, "--place", "Chota")
    assert status == 2 and "Add --pdf" in error
