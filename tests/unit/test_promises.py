"""What users' programs and files rely on. The frozen files may be added to, and never changed."""

import inspect
import json
from pathlib import Path

import sismaula
from sismaula.assessment.result_columns import RESULT_FIELDS
from sismaula.cli.main import build_parser
from sismaula.survey.catalog import FIELDS
from tests.support import ANDES

FILES = Path(__file__).parent / "files"


def interface():
    """Every public name: commands and flags, Python names and arguments, columns and their codes."""
    [commands] = (action.choices for action in build_parser("en")._actions if action.dest == "command")
    names = {
        f"{name} {flag}" for name, p in commands.items() for a in p._actions for flag in a.option_strings
    }
    names |= {f"sismaula.{name}" for name in sismaula.__all__}
    for function in (sismaula.assess, sismaula.write_results):
        names |= {f"{function.__name__}({argument})" for argument in inspect.signature(function).parameters}
    for table, fields in (*FIELDS.items(), ("results", RESULT_FIELDS)):
        for field in fields.values():
            names |= {f"{table}.{field.name}", *(f"{table}.{field.name}={code}" for code in field.codes)}
    return names


def test_no_public_name_has_gone():
    promised = json.loads((FILES / "interface_v1.json").read_text(encoding="utf-8"))
    assert set(promised) - interface() == set()


def test_a_version_1_policy_opens():
    assessment = sismaula.assess(ANDES, policy=FILES / "policy_v1.toml")
    assert assessment.buildings["priority"].head(3).to_list() == ["urgent", "urgent", "high"]
