"""Small building models for the detailed evaluation's tests."""

import json
import tomllib
from importlib.util import find_spec

from sismaula.assessment.options import Options
from sismaula.pushover.evaluation import evaluate
from sismaula.pushover.files.model import parse_building
from sismaula.pushover.files.site import read_site
from sismaula.pushover.files.toml_entries import Entries
from tests.support import ROOT, unavailable

SAMPLES = ROOT / "tests/unit/pushover/files"
NSR10 = {"site_aa": 0.25, "site_av": 0.25, "site_fa": 1.0, "site_fv": 1.0, "importance_factor": 1.0}
COLUMN = {"x": 0.3, "y": 0.3, "bars": "4 x 16 mm", "ties": "10 mm @ 10 cm", "hooks": 135}
BEAM = {
    "width": 0.3,
    "depth": 0.5,
    "top": "4 x 20 mm",
    "bottom": "4 x 20 mm",
    "ties": "10 mm @ 10 cm",
    "hooks": 135,
}


def needs_engine():
    if find_spec("openseespy") is None:
        unavailable("OpenSeesPy is not installed")


def box(storeys=1, *, height=3.0, bay=5.0, dead=2.0, column=None, beam=None, **more):
    """One square bay on four columns, as the content of a model file."""
    return {
        "format_version": 1,
        "id": "BOX",
        "site": NSR10,
        "grid": {"x": [bay], "y": [bay]},
        "materials": {"concrete": "25 MPa", "steel": "420 MPa", "modulus": "25000 MPa"},
        "masonry": {"strength": "8 MPa", "shear_strength": "1 MPa"},
        "storeys": [{"height": height, "dead": f"{dead} kPa", "live": "0 kPa"} for _ in range(storeys)],
        "sections": {"C": COLUMN | (column or {}), "V": BEAM | (beam or {})},
        "columns": [{"section": "C"}],
        "beams": [{"section": "V"}],
    } | more


def sample(name):
    return tomllib.loads((SAMPLES / f"{name}.toml").read_text(encoding="utf-8"))


def building(model):
    return parse_building(model, "model.toml")


def site(**values):
    return read_site(Entries(values, "model.toml", "site"), Options())


def evaluated(model):
    needs_engine()
    return evaluate(building(model), site(**model["site"]))


def write_model(path, model):
    def toml(value):
        if isinstance(value, dict):
            return "{" + ", ".join(f"{key} = {toml(item)}" for key, item in value.items()) + "}"
        return "[" + ", ".join(map(toml, value)) + "]" if isinstance(value, list) else json.dumps(value)

    path.write_text("".join(f"{key} = {toml(value)}\n" for key, value in model.items()), encoding="utf-8")
    return path
