import re
from pathlib import Path

import pytest

from sismaula.cli.pushover import EXAMPLE
from sismaula.errors import InputError
from sismaula.pushover.files.model import read_model
from sismaula.pushover.model import Bay, Joint, Structure
from tests.frames import box, write_model
from tests.support import ROOT

ONE_STOREY = {"supports": "concrete", "roof": "slab"}
WALL = {"thickness": 0.2, "layers": 1, "vertical": "10 mm @ 20 cm", "horizontal": "10 mm @ 20 cm"}


def test_version_1_is_still_read():
    model = read_model(Path(__file__).parent / "files" / "model_v1.toml")
    building = model.building
    assert building.lines == ((0, 4, 8, 11), (0, 6, 7.8))
    assert [len(each) for each in (building.columns, building.beams, building.walls, building.infills)] == [
        16,
        33,
        2,
        8,
    ]
    assert building.columns[1, Joint(3, 0)].materials.concrete_kpa == 28000
    upright, turned = (building.columns[0, Joint(0, j)].along(1).centroid_m for j in (0, 1))
    assert upright == pytest.approx(0.45 - turned) and upright > turned
    assert building.sill_m(0, Bay(Joint(1, 0), 0)) == 1.2
    assert (building.settings.reduction, building.settings.rare_factor) == ((2.5, 4), 1.3)
    assert (model.site.code, model.site.soil, model.site.importance) == ("nsr10", "D", 1.25)


def test_version_2_is_still_read():
    building = read_model(Path(__file__).parent / "files" / "model_v2.toml").building
    assert building.structure == Structure(supports="concrete", floors="slab", roof="light")
    assert (len(building.storeys), len(building.columns)) == (2, 16)


def test_the_example_has_the_theses_columns_and_spectrum():
    model = read_model(EXAMPLE)
    assert sum(
        section.area_m2 for (storey, _), section in model.building.columns.items() if storey == 0
    ) == pytest.approx(2.2)
    assert model.site.static_g([0.5, 1.2, 2.0]) / 8 == pytest.approx([0.164, 0.137, 0.066], abs=5e-4)


@pytest.mark.parametrize(
    ("model", "english", "spanish"),
    [
        (box(format_version=3), "format_version = 3", "actualice"),
        (box(format_version=2), "structure.supports: say what carries", "qué sostiene"),
        (box(format_version=2, structure={"supports": "concrete"}), "structure.roof", "la cubierta"),
        (box(2, format_version=2, structure=ONE_STOREY), "structure.floors", "entrepisos"),
        (box(structure={"roof": "zinc"}), "slab, light", "slab, light"),
        (box(colums=[]), "Did you mean columns", "Quiso decir columns"),
        (box(id=" "), "id", "código del edificio"),
        (box(materials={"concrete": 175, "steel": "420 MPa"}), "materials.concrete = 175", "con su unidad"),
        (box(materials={"concrete": "175 MPa", "steel": "420 MPa"}), "5 MPa and 80 MPa", "no está entre"),
        (box(materials={"concrete": "21 MPa"}), "materials.steel: this is required", "obligatorio"),
        (box(column={"x": 25}), "sections.C.x = 25", "Revise el número"),
        (box(column={"bars": "5 x 16 mm"}), "bar_positions", "por pares"),
        (box(column={"bars": "4 x 16"}), "sections.C.bars", "escriba la barra"),
        (box(column={"bars": "40 x 32 mm"}), "8 %", "8 %"),
        (box(column={"ties": '3/8" 1@5, 4@10'}), "one spacing", "una separación"),
        (box(column={"x": 0.1}), "do not fit", "no caben"),
        (box(columns=[{"section": "V"}]), "columns[1].section = V: write one of: C", "uno de estos: C"),
        (box(columns=[{"section": "C", "at": ["C7"]}]), "A1, A2, B1, B2", "A1, A2"),
        (box(columns={"section": "C"}), "[[columns]]", "[[columns]]"),
        (box(2, columns=[{"section": "C", "storeys": 1}]), "storey 2 has no column", "piso 2"),
        (box(columns=[], walls=[WALL | {"along": "x"}]), "one direction only", "una sola dirección"),
        (box(infills=[{"thickness": 0.2}]), "say where", "indique dónde"),
        (box(infills=[{"along": "x", "thickness": 0.2, "height": 3.5}]), "infills[1].height", "3 m"),
        (
            box(infills=[{"along": "x", "thickness": 0.2}], walls=[WALL | {"lines": "A"}]),
            "A1-A2",
            "Quite uno",
        ),
        (
            box(columns=[{"section": "C", "lines": "A"}], infills=[{"lines": 1, "thickness": 0.2}]),
            "each end",
            "extremo",
        ),
        (box(site={"admin_code": "99999"}), "site.admin_code = 99999", "DANE"),
        (box(site={"admin_code": "05368", "site_class": "Z"}), "A, B, C", "uno de estos"),
        (box(site={"admin_code": "05368", "soil_profile": "S2"}), "Not used", "No se usa"),
        (box(site={"site_class": "D"}), "no spectrum", "no da un espectro"),
        (box(analysis={"regular": "maybe"}), "true, false", "true, false"),
    ],
)
def test_a_mistake_names_its_file_key_and_remedy(tmp_path, model, english, spanish):
    with pytest.raises(InputError) as caught:
        read_model(write_model(tmp_path / "aula.toml", model))
    assert caught.value.message("en").startswith("aula.toml: ")
    assert english in caught.value.message("en")
    assert spanish in caught.value.message("es")


def test_the_manuals_model_is_valid(tmp_path):
    page = (ROOT / "docs" / "engineer" / "pushover-model.md").read_text(encoding="utf-8")
    path = tmp_path / "manual.toml"
    path.write_text("\n".join(re.findall(r"```toml\n(.*?)```", page, re.DOTALL)), encoding="utf-8")
    building = read_model(path).building
    assert (len(building.columns), len(building.beams), len(building.infills)) == (8, 10, 5)
