"""The constants of the priority rule: the defaults, and a user's changes to them."""

from __future__ import annotations

import tomllib
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.methods.benedetti_petrini.method import LEVEL_EDGES
from sismaula.methods.registry import METHODS
from sismaula.methods.rural import method as rural
from sismaula.survey.catalog import BUILDING_FIELDS

FORMAT_VERSION = 1
DEFAULT_FILE = Path(__file__).with_name("default_policy.toml")

UNKNOWN_KEY = Text(
    '{file}: "{key}" is not a setting. Use one of: {known}.',
    '{file}: "{key}" no es un ajuste. Use uno de estos: {known}.',
)
BAD_VALUE = Text(
    "{file}: {key} = {value} is not valid. Write {allowed}.",
    "{file}: {key} = {value} no es válido. Escriba {allowed}.",
)
NEWER = Text(
    "{file} has format version {version}, and this sismaula reads version 1. Update sismaula.",
    "{file} tiene la versión de formato {version} y este sismaula lee la 1. Actualice sismaula.",
)
BAD_WEIGHTS = Text(
    "{file}: [rural_weights.{scenario}] must give all ten parameters and add up to 100: {names}.",
    "{file}: [rural_weights.{scenario}] debe dar los diez parámetros y sumar 100: {names}.",
)
OUT_OF_ORDER = Text("{file}: {low} must be less than {high}.", "{file}: {low} debe ser menor que {high}.")


@dataclass(frozen=True)
class _Rule:
    accepts: Callable[[Any], bool]
    allowed: Text


def _number(low: float, high: float, kinds: tuple[type, ...] = (int, float)) -> _Rule:
    text = Text("a number from {low} to {high}", "un número de {low} a {high}").fill(low=low, high=high)
    return _Rule(lambda value: type(value) in kinds and low <= value <= high, text)


def _one_of(*values: object) -> _Rule:
    listed = ", ".join(str(v).lower() if isinstance(v, bool) else str(v) for v in values)
    text = Text("one of: {values}", "uno de estos: {values}").fill(values=listed)
    return _Rule(lambda value: value in values and type(value) is type(values[0]), text)


_METHOD_LIST = _Rule(
    lambda value: isinstance(value, list) and all(isinstance(key, str) and key in METHODS for key in value),
    Text("a list of these methods: {keys}", "una lista con estos métodos: {keys}").fill(
        keys=", ".join(METHODS)
    ),
)
_YEARS = dict.fromkeys(BUILDING_FIELDS["country"].codes, _number(1900, 2100, (int,)))
_RULES: dict[str, Any] = {
    "format_version": _one_of(FORMAT_VERSION),
    "lead": dict.fromkeys(("concrete", "masonry", "other"), _METHOD_LIST),
    "hazard": {"includes_soil": _one_of(True, False)},
    "priority": {
        "rule": _one_of("risk", "lead"),
        "high_from": _number(0.01, 1000),
        "medium_from": _number(0.01, 1000),
        "order": _one_of("deaths", "individual"),
        "unknown_occupants": _number(1, 50000),
        "raise_on_disagreement": _one_of(True, False),
        "reference_pga_g": _number(0.01, 2),
        "max_blank_share": _number(0, 0.8),
    },
    "site": {
        "unknown_site_class": _one_of("worst", *"ABCDE"),
        "unknown_soil_profile": _one_of(*BUILDING_FIELDS["soil_profile"].codes),
    },
    "pre_code_before": _YEARS,
    "benchmark_year": _YEARS,
    "fema": {"edition": _one_of(2002, 2015), "cutoff": _number(0, 7), "high_below": _number(0, 7)},
    "benedetti_petrini": {"classes": _one_of(*LEVEL_EDGES)},
    "rural_weights": dict.fromkeys(rural.SCENARIOS, dict.fromkeys(rural.PARAMETERS, _number(0, 100))),
}

#: A checked policy, laid out as the TOML file is.
Policy = Mapping[str, Any]


def make_policy(changes: Mapping[str, Any] | None = None, file: str = "policy") -> Policy:
    """The default policy with `changes` applied. `file` names their origin in an error."""
    changes = changes or {}
    version = changes.get("format_version")
    if isinstance(version, int) and version > FORMAT_VERSION:
        raise InputError(NEWER, file=file, version=version)
    _check(changes, _RULES, "", file)
    policy = tomllib.loads(DEFAULT_FILE.read_text(encoding="utf-8"))
    policy["rural_weights"] = rural.published_weights()
    if "lead" in changes:
        policy["priority"]["rule"] = "lead"
    for section, values in changes.items():
        if isinstance(values, Mapping):
            policy[section] |= values
    for scenario, weights in policy["rural_weights"].items():
        if len(weights) < len(rural.PARAMETERS) or abs(sum(weights.values()) - 100) > 0.5:
            raise InputError(BAD_WEIGHTS, file=file, scenario=scenario, names=", ".join(rural.PARAMETERS))
    if policy["fema"]["high_below"] >= policy["fema"]["cutoff"]:
        raise InputError(OUT_OF_ORDER, file=file, low="fema.high_below", high="fema.cutoff")
    if policy["priority"]["medium_from"] >= policy["priority"]["high_from"]:
        raise InputError(OUT_OF_ORDER, file=file, low="priority.medium_from", high="priority.high_from")
    for country, year in policy["pre_code_before"].items():
        if year > policy["benchmark_year"].get(country, year) + 1:
            raise InputError(
                OUT_OF_ORDER, file=file, low=f"pre_code_before.{country}", high=f"benchmark_year.{country}"
            )
    return policy


def _check(values: Mapping[str, Any], rules: Mapping[str, Any], path: str, file: str) -> None:
    for key, value in values.items():
        rule = rules.get(key)
        if rule is None:
            raise InputError(UNKNOWN_KEY, file=file, key=path + key, known=", ".join(rules))
        if isinstance(rule, _Rule):
            if not rule.accepts(value):
                raise InputError(
                    BAD_VALUE, file=file, key=path + key, value=repr(value), allowed=rule.allowed
                )
        elif isinstance(value, Mapping):
            _check(value, rule, f"{path}{key}.", file)
        else:
            allowed = Text("a section, [{key}]", "una sección, [{key}]").fill(key=path + key)
            raise InputError(BAD_VALUE, file=file, key=path + key, value=repr(value), allowed=allowed)
