"""Fragility models in OpenQuake's NRML 0.5. A continuous function's mean and stddev are arithmetic."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np

from sismaula.errors import InputError
from sismaula.hazard.spectrum import Floats
from sismaula.i18n import Text
from sismaula.reading.sources.limits import checksum, parse_xml, read_bytes
from sismaula.risk.fragility import LIMIT_STATES, Continuous, Discrete, Function
from sismaula.survey.model import InputFile

NAMESPACE = "http://openquake.org/xmlns/nrml/0.5"
#: OpenQuake needs finite limits, and a first level above zero.
_WIDEST_G = (1e-9, 100.0)
#: Assumed: a function under which this shaking probably does no damage is in another unit.
_DAMAGING_G = 5.0

NOT_FRAGILITY = Text(
    "{file} has no NRML 0.5 fragility functions on PGA or SA. Vulnerability and exposure files do not serve; "
    "convert NRML 0.4 with: oq upgrade_nrml",
    "{file} no trae funciones de fragilidad NRML 0.5 en PGA o SA. No sirven los archivos de vulnerabilidad "
    "ni de exposición; convierta NRML 0.4 con: oq upgrade_nrml",
)
BAD_STATES = Text(
    '{file} has the limit states "{states}". Give four or five, or name them among slight, moderate, '
    "extensive and complete, in that order and ending in complete.",
    '{file} trae los estados límite "{states}". Dé cuatro o cinco, o nómbrelos entre slight, moderate, '
    "extensive y complete, en ese orden y terminando en complete.",
)
BAD_FUNCTION = Text('{file}, function "{id}": {fault}', '{file}, función "{id}": {fault}')
_REPEATED = Text(
    "its id is blank or repeated. Give each its own.", "su id falta o se repite. Dé a cada una el suyo."
)
_FORMAT = Text(
    'write format="discrete", or format="continuous" with shape="logncdf".',
    'escriba format="discrete", o format="continuous" con shape="logncdf".',
)
_STATES = Text(
    "it needs one <poes> or <params> for each limit state.",
    "necesita un <poes> o <params> por cada estado límite.",
)
_NUMBER = Text(
    "a number is missing, negative or unreadable. Write decimals with a point.",
    "un número falta, es negativo o no se entiende. Escriba los decimales con punto.",
)
_LEVELS = Text("its intensity levels must rise.", "sus niveles de intensidad deben ser crecientes.")
_POES = Text(
    "each state needs a probability from 0 to 1 at every level, never falling.",
    "cada estado necesita una probabilidad de 0 a 1 en cada nivel, sin decrecer.",
)
_MOMENTS = Text(
    "mean and stddev must be above zero. They are arithmetic, not logarithmic.",
    "mean y stddev deben ser mayores que cero. Son aritméticas, no logarítmicas.",
)
_OTHER_MEASURES = Text(
    "Functions on {measures} are not used. Only PGA and SA are.",
    "No se usan las funciones en {measures}. Solo se usan PGA y SA.",
)
_FEWER_STATES = Text(
    "It has no {states} state. That damage counts in the lighter state before it, so damage is understated.",
    "No trae el estado {states}. Ese daño cuenta en el estado anterior, más leve, y el daño se subestima.",
)
_NOT_IN_G = Text(
    "Functions that give little damage even at 5 g: {count}, such as {example}. Check that they are in g.",
    "Funciones que dan poco daño incluso con 5 g: {count}, como {example}. Revise que estén en g.",
)
_FIVE_STATES = Text(
    "Its last two limit states both count as complete damage.",
    "Sus dos últimos estados límite cuentan como daño completo.",
)


@dataclass(frozen=True)
class FragilityFile:
    functions: Mapping[str, Function]
    warnings: tuple[Text, ...]
    file: InputFile


class _Fault(Exception):
    def __init__(self, text: Text) -> None:
        self.text = text


def imt_name(period_s: float) -> str:
    return f"SA({period_s})" if period_s else "PGA"


def read_fragility(path: Path) -> FragilityFile:
    data = read_bytes(path)
    root = parse_xml(data, path.name)
    elements = root.findall(".//{*}fragilityFunction")
    if not elements:
        raise InputError(NOT_FRAGILITY, file=path.name)
    states = root.findtext(".//{*}limitStates", "").replace(",", " ").split()
    chosen, warnings = _four_states(states, path.name)
    functions: dict[str, Function] = {}
    other_measures = set()
    for element in elements:
        name, levels = element.get("id", "").strip(), element.find("{*}imls")
        try:
            if levels is None:
                raise _Fault(_LEVELS)
            if (period := _period(levels.get("imt", ""))) is None:
                other_measures.add(levels.get("imt", "?"))
            elif not name or name in functions:
                raise _Fault(_REPEATED)
            else:
                functions[name] = _function(element, levels, period, chosen)
        except _Fault as fault:
            raise InputError(BAD_FUNCTION, file=path.name, id=name, fault=fault.text) from None
    if not functions:
        raise InputError(NOT_FRAGILITY, file=path.name)
    if other_measures:
        warnings.append(_OTHER_MEASURES.fill(measures=", ".join(sorted(other_measures))))
    if unharmed := [n for n, f in functions.items() if f.exceedance(np.array([_DAMAGING_G])).max() < 0.5]:
        warnings.append(_NOT_IN_G.fill(count=len(unharmed), example=unharmed[0]))
    return FragilityFile(functions, tuple(warnings), checksum(path.name, data))


def _four_states(states: list[str], file: str) -> tuple[list[str], list[Text]]:
    """The file's limit state that stands for each of `LIMIT_STATES`."""
    names = [state.lower() for state in states]
    if len(set(states)) == len(states) in (4, 5) and not set(names) <= {*LIMIT_STATES, "collapse"}:
        return states[:4], [_FIVE_STATES] if len(states) == 5 else []
    merged = names[-2:] == ["complete", "collapse"]
    names = names[:-1] if merged else [name.replace("collapse", "complete") for name in names]
    if names != [state for state in LIMIT_STATES if state in names] or "complete" not in names:
        raise InputError(BAD_STATES, file=file, states=" ".join(states))
    next_given = [next(s for s in LIMIT_STATES[i:] if s in names) for i in range(len(LIMIT_STATES))]
    absent = ", ".join(state for state in LIMIT_STATES if state not in names)
    warnings = [_FEWER_STATES.fill(states=absent)] if absent else []
    return [states[names.index(state)] for state in next_given], warnings + [_FIVE_STATES] * merged


def _period(imt: str) -> float | None:
    spectral = re.fullmatch(r"SA\((\d+\.?\d*|\.\d+)\)", imt.strip().upper())
    return float(spectral[1]) if spectral else 0.0 if imt.strip().upper() == "PGA" else None


def _function(element: Element, levels: Element, period_s: float, states: Sequence[str]) -> Function:
    kind = element.get("format")
    if kind not in ("discrete", "continuous") or element.get("shape", "logncdf") != "logncdf":
        raise _Fault(_FORMAT)
    by_state = {
        child.get("ls"): child for child in element.findall("{*}poes" if kind == "discrete" else "{*}params")
    }
    if not by_state.keys() >= set(states):
        raise _Fault(_STATES)
    rows = [by_state[state] for state in states]
    (no_damage,) = _numbers([levels.get("noDamageLimit", "0")])
    if kind == "discrete":
        return Discrete(*_points(levels, rows), period_s, no_damage)
    mean, deviation = (_numbers(row.get(key, "") for row in rows) for key in ("mean", "stddev"))
    low, high = _numbers([levels.get("minIML", "0"), levels.get("maxIML", "0")])
    if not (mean.all() and deviation.all()):
        raise _Fault(_MOMENTS)
    if low >= (high or math.inf):
        raise _Fault(_LEVELS)
    spread = 1 + (deviation / mean) ** 2
    limits = (low, high or math.inf)
    return Continuous(mean / np.sqrt(spread), np.sqrt(np.log(spread)), period_s, limits, no_damage)


def _points(levels: Element, rows: Sequence[Element]) -> tuple[Floats, Floats]:
    at, *poes = (_numbers((part.text or "").split()) for part in (levels, *rows))
    if len(at) < 2 or (np.diff(at) <= 0).any():
        raise _Fault(_LEVELS)
    if any(len(row) != len(at) or row.max() > 1 or np.diff(row).min() < -1e-6 for row in poes):
        raise _Fault(_POES)
    return at, np.maximum.accumulate(np.array(poes), axis=1)


def _numbers(words: Iterable[str]) -> Floats:
    try:
        numbers = np.array(list(words), dtype=np.float64)
    except ValueError:
        raise _Fault(_NUMBER) from None
    if not (np.isfinite(numbers) & (numbers >= 0)).all():
        raise _Fault(_NUMBER)
    return numbers


def nrml_text(model: Element) -> str:
    root = Element("nrml", xmlns=NAMESPACE)
    root.append(model)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def fragility_text(functions: Mapping[str, Function], description: str) -> str:
    model = Element("fragilityModel", id="sismaula", assetCategory="buildings", lossCategory="structural")
    SubElement(model, "description").text = description
    SubElement(model, "limitStates").text = " ".join(LIMIT_STATES)
    for name, function in functions.items():
        element = SubElement(model, "fragilityFunction", id=name)
        levels = SubElement(element, "imls", imt=imt_name(function.period_s))
        if function.no_damage_g:
            levels.set("noDamageLimit", _spelled([function.no_damage_g]))
        if isinstance(function, Discrete):
            element.set("format", "discrete")
            levels.text = _spelled(function.levels_g.clip(_WIDEST_G[0]))
            for state, row in zip(LIMIT_STATES, function.probabilities, strict=True):
                SubElement(element, "poes", ls=state).text = _spelled(row)
        else:
            _add_moments(element, levels, function)
    return nrml_text(model)


def _add_moments(element: Element, levels: Element, function: Continuous) -> None:
    element.attrib |= {"format": "continuous", "shape": "logncdf"}
    low, high = np.clip(function.limits_g, *_WIDEST_G)
    levels.attrib |= {"minIML": _spelled([low]), "maxIML": _spelled([high])}
    means = function.median_g * np.exp(function.beta**2 / 2)
    deviations = means * np.sqrt(np.expm1(function.beta**2))
    for state, mean, deviation in zip(LIMIT_STATES, means, deviations, strict=True):
        SubElement(element, "params", ls=state, mean=_spelled([mean]), stddev=_spelled([deviation]))


def _spelled(numbers: Iterable[float]) -> str:
    return " ".join(f"{number:.12g}" for number in numbers)
