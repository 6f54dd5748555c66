"""What users' programs and files rely on. The frozen files may be added to, and never changed."""

import inspect
import json
from pathlib import Path

import pytest

import sismaula
from sismaula.assessment.result_columns import RESULT_FIELDS
from sismaula.cli.main import build_parser
from sismaula.survey.catalog import FIELDS
from sismaula.web.app import create_app
from sismaula.web.storage.store import Store
from tests.support import ANDES

FILES = Path(__file__).parent / "files"


@pytest.fixture(scope="module")
def interface(tmp_path_factory):
    with Store(tmp_path_factory.mktemp("data")) as store:
        return public_names(store)


def public_names(store):
    """Commands and flags, Python names and arguments, routes, columns and their codes."""
    [commands] = (action.choices for action in build_parser("en")._actions if action.dest == "command")
    names = {
        f"{name} {flag}" for name, p in commands.items() for a in p._actions for flag in a.option_strings
    }
    names |= {f"sismaula.{name}" for name in sismaula.__all__}
    for function in filter(inspect.isfunction, (getattr(sismaula, name) for name in sismaula.__all__)):
        names |= {f"{function.__name__}({argument})" for argument in inspect.signature(function).parameters}
    for path, methods in create_app(store).openapi()["paths"].items():
        names |= {f"{method.upper()} {path}" for method in methods}
    for table, fields in (*FIELDS.items(), ("results", RESULT_FIELDS)):
        for field in fields.values():
            names |= {f"{table}.{field.name}", *(f"{table}.{field.name}={code}" for code in field.codes)}
    return names


@pytest.mark.parametrize("release", ["v1", "v2"])
def test_no_public_name_has_gone(interface, release):
    promised = json.loads((FILES / f"interface_{release}.json").read_text(encoding="utf-8"))
    assert set(promised) - interface == set()


def test_a_version_1_policy_opens():
    assessment = sismaula.assess(ANDES, policy=FILES / "policy_v1.toml")
    assert assessment.buildings["priority"].head(3).to_list() == ["urgent", "urgent", "high"]
