"""Capacity curves from a two-column table or from ETABS's and SAP2000's exports."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from pathlib import Path

import numpy as np
import polars as pl

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.pushover.capacity import Capacity
from sismaula.pushover.files.directions import axis_named
from sismaula.pushover.files.result_tables import Table, tables
from sismaula.pushover.imported import ImportedCurve
from sismaula.pushover.model import AXES
from sismaula.pushover.quantities import Dimension
from sismaula.pushover.sections import Floats
from sismaula.reading.sources.detect import read_sheets
from sismaula.survey.model import InputFile
from sismaula.survey.names import fold

Units = Mapping[Dimension, float]
#: A force under this share of the peak is none: the step that holds only gravity.
_AT_REST = 0.02
_LEAST_POINTS = 3
_MOST_ROOF_M = 5.0
#: Of the rectangle up to the peak. A straight line fills half, and a curve that yields fills more.
_LEAST_AREA = 0.35
_CURVE, _SHEARS, _MOVES = (
    ("displacement", "force"),
    ("vx", "vy", "case", "step"),
    ("ux", "uy", "case", "step"),
)

_NO_CURVE = Text(
    "No capacity curve was found in {files}. Give two columns (roof displacement and base shear) with at "
    'least three points, the pushover curve\'s table, or "Story Forces" with "Joint Displacements" step by '
    "step.",
    "No se halló ninguna curva de capacidad en {files}. Indique dos columnas (desplazamiento del techo y "
    'cortante basal) con al menos tres puntos, la tabla de la curva pushover, o "Story Forces" con "Joint '
    'Displacements" paso a paso.',
)
_NO_JOINT = Text(
    '{file} has no joint "{joint}". Give its label or unique name, or leave out --joint.',
    '{file} no tiene el nudo "{joint}". Indique su etiqueta o nombre único, u omita --joint.',
)
_NO_CASE = Text(
    'There is no curve named "{case}". Choose among: {cases}.',
    'No hay ninguna curva llamada "{case}". Elija entre: {cases}.',
)
_TOO_FAR = Text(
    '"{case}" moves the roof {metres} m. Check the unit of the displacements and the order of the columns.',
    '"{case}" mueve el techo {metres} m. Revise la unidad de los desplazamientos y el orden de las columnas.',
)
_RESTARTS = Text(
    '"{case}" goes back to its start and rises again. Give each curve its own name in a "case" column.',
    '"{case}" vuelve al inicio y sube de nuevo. Dé a cada curva su nombre en una columna "caso".',
)
_DISORDERED = Text(
    '"{case}" is not one push from rest. List its steps from the first, give each sense its own curve, and '
    "remove steps where the analysis diverged.",
    '"{case}" no es un solo empuje desde el reposo. Ordene sus pasos desde el primero, dé a cada sentido su '
    "propia curva y quite los pasos en que el análisis divergió.",
)
_STIFFENS = Text(
    '"{case}" gets stiffer as it is pushed. Check the order of the columns: displacement, then shear.',
    '"{case}" se vuelve más rígida al empujarla. Revise el orden de las columnas: desplazamiento y luego '
    "cortante.",
)
_UNFINISHED = Text(
    "{case} is a push that gives no curve: it lacks steps, displacements or shear. Without it the building "
    "can only be found high. Export it again, or choose the others with --case.",
    "{case} es un empuje que no da una curva: le faltan pasos, desplazamientos o cortante. Sin él, el "
    "edificio solo puede resultar de vulnerabilidad alta. Expórtelo de nuevo o elija los demás con --case.",
)
_DIRECTIONS = Text(
    "--direction takes x or y for each file, in their order. Files given: {files}.",
    "--direction lleva x o y por cada archivo, en su orden. Archivos indicados: {files}.",
)
_ALONG = Text(
    "{file}: {case} is taken as a push along {axis}.", "{file}: {case} se toma como un empuje en {axis}."
)
_OFFSET = Text(
    "{case}: its displacement under gravity, {mm} mm, is subtracted.",
    "{case}: se resta su desplazamiento por gravedad, {mm} mm.",
)
_BACKWARD = Text(
    "{case}: steps where the roof moves back are drawn as a vertical drop.",
    "{case}: los pasos en que el techo retrocede se dibujan como una caída vertical.",
)
_SKIPPED = Text(
    "{case} is left out: it has next to no base shear.",
    "{case} se omite: casi no tiene cortante basal.",
)
_JOINED = Text(
    "{case}: base shear V{axis} of {base}; displacement U{axis} of {roof} (mean of its joints: {joints}).",
    "{case}: cortante V{axis} de {base}; desplazamiento U{axis} de {roof} (promedio de sus nudos: {joints}).",
)


@dataclass(frozen=True)
class CurveFiles:
    """`complete`: every push in the files gave a curve."""

    curves: tuple[ImportedCurve, ...]
    notes: tuple[Text, ...]
    files: tuple[InputFile, ...]
    complete: bool


@dataclass(frozen=True)
class _Steps:
    name: str
    roof_m: Floats
    shear_kn: Floats
    axis: int | None
    origin: Text | None = None


def read_curves(
    paths: Sequence[Path],
    *,
    units: Units | None = None,
    joint: str | None = None,
    cases: Sequence[str] = (),
    directions: Sequence[str] = (),
) -> CurveFiles:
    """`units` are for columns that state none. `cases` keeps only the curves with those names.

    `directions` has x or y for each file, for the curves whose case does not name one.
    """
    if directions and len(directions) != len(paths):
        raise InputError(_DIRECTIONS, files=len(paths))
    sources = [read_sheets(path) for path in paths]
    by_file = [[t for sheet in source.sheets for t in tables(sheet, source.file.name)] for source in sources]
    found = [table for listed in by_file for table in listed]
    used = {t.file for t in found if t.rows and any(t.has(*roles) for roles in (_CURVE, _SHEARS, _MOVES))}
    if unused := [source.file.name for source in sources if source.file.name not in used]:
        raise InputError(_NO_CURVE, files=", ".join(unused))
    steps = [
        each
        for listed, direction in zip_longest(by_file, directions)
        for table in listed
        if table.has(*_CURVE)
        for each in _listed(table, units or {}, direction)
    ]
    steps = _chosen(_named_apart([*steps, *_joined(found, units or {}, joint)]), cases)
    largest = max((np.abs(s.shear_kn).max() for s in steps), default=0.0)
    farthest = max((np.ptp(s.roof_m) for s in steps), default=0.0)
    curves, notes, complete = [], [], True
    for each in steps:
        loaded, travel = np.abs(each.shear_kn).max() > _AT_REST * largest, np.ptp(each.roof_m)
        points = len(each.roof_m) + (abs(each.shear_kn[0]) > _AT_REST * largest)
        if loaded and travel > 0 and points >= _LEAST_POINTS:
            notes += [each.origin] if each.origin else []
            curves.append(ImportedCurve(each.name, _capacity(each, notes), each.axis))
        elif loaded or travel > 0.1 * farthest:
            notes.append(_UNFINISHED.fill(case=each.name))
            complete = False
        else:
            notes.append(_SKIPPED.fill(case=each.name))
    if not curves:
        raise InputError(_NO_CURVE, files=", ".join(path.name for path in paths))
    return CurveFiles(tuple(curves), tuple(notes), tuple(source.file for source in sources), complete)


def _listed(table: Table, units: Units, direction: str | None) -> Iterator[_Steps]:
    """A case's name may stand on its first row only."""
    names = pl.Series([name or None for name in table.texts("case")], dtype=pl.String).forward_fill()
    cases = names.fill_null(table.name).to_list()
    for case in dict.fromkeys(cases):
        rows = table.only([each == case for each in cases])
        roof, shear = rows.numbers("displacement", units), rows.numbers("force", units)
        steps = rows.numbers("step") if rows.has("step") else np.arange(len(roof))
        if len(set(steps)) < len(steps) and (np.diff(steps) < 0).any():
            raise InputError(_RESTARTS, case=case)
        order = np.argsort(steps, kind="stable")
        yield _Steps(case, roof[order], shear[order], *_direction(case, table, direction))


def _direction(case: str, table: Table, given: str | None) -> tuple[int | None, Text | None]:
    """The case's own, else the one given, else that of the sheet's or the file's name, which is said."""
    named = axis_named(case)
    if named is not None and (given is None or case != table.name):
        return named, None
    for name in (given or "", table.name, Path(table.file).stem):
        if (axis := axis_named(name)) is not None:
            return axis, _ALONG.fill(file=table.file, case=case, axis=AXES[axis].upper())
    return None, None


def _joined(found: Sequence[Table], units: Units, joint: str | None) -> Iterator[_Steps]:
    """The storey with the largest shear is the base, and the one that moves most is the roof."""
    shears = [_shears(t, units) for t in found if t.has(*_SHEARS)]
    moving = [t for t in found if t.has(*_MOVES)]
    if not shears or not moving:
        return
    forces, moves = pl.concat(shears), pl.concat([_stepwise(t, "ux", "uy", units) for t in moving])
    if joint is not None:
        moves = moves.filter((pl.col("label") == joint) | (pl.col("unique") == joint))
        if moves.is_empty():
            raise InputError(_NO_JOINT, file=moving[0].file, joint=joint)
    for (case,), force in forces.group_by("case", maintain_order=True):
        axis = int(np.abs(force["y"].to_numpy()).max() > np.abs(force["x"].to_numpy()).max())
        move = moves.filter(case=case)
        if not move["step"].is_in(force["step"].implode()).any():
            yield _Steps(str(case), np.zeros(force.height), force[AXES[axis]].to_numpy(), axis)
            continue
        (base, shear), (roof, drift) = (_largest(frame, AXES[axis]) for frame in (force, move))
        both = drift.join(shear, on="step").sort("step")
        joints = move.filter(place=roof).n_unique(["label", "unique"])
        origin = _JOINED.fill(
            case=case, axis=AXES[axis].upper(), base=base or "Base", roof=roof, joints=joints
        )
        yield _Steps(str(case), both["value"].to_numpy(), both["value_right"].to_numpy(), axis, origin)


def _shears(table: Table, units: Units) -> pl.DataFrame:
    """The reactions of single joints add up to the base shear."""
    rows = _stepwise(table, "vx", "vy", units)
    if table.has("label") or table.has("unique"):
        joints = rows.unique(["case", "step", "place", "label", "unique"], maintain_order=True)
        rows = joints.with_columns(
            pl.col("x", "y").sum().over("case", "step"), place=pl.lit("Joint Reactions")
        )
    return rows


def _stepwise(table: Table, x: str, y: str, units: Units) -> pl.DataFrame:
    """The numbered steps of nonlinear static cases, at the foot of each storey."""
    kinds, locations = table.texts("case_type", "NonStatic"), table.texts("location", "Bottom")
    at_foot = any(fold(location) == "bottom" for location in locations)
    rows = table.only(
        [
            bool(step)
            and fold(kind).startswith("non")
            and "stat" in fold(kind)
            and (fold(where) == "bottom" or not at_foot)
            for step, kind, where in zip(table.texts("step"), kinds, locations, strict=True)
        ]
    )
    texts = {role: rows.texts(role) for role in ("case", "label", "unique")}
    texts["place"] = rows.texts("story" if rows.has("story") else "label")
    numbers = {"step": rows.numbers("step"), "x": rows.numbers(x, units), "y": rows.numbers(y, units)}
    return pl.DataFrame({**texts, **numbers}, schema_overrides=dict.fromkeys(texts, pl.String))


def _largest(frame: pl.DataFrame, column: str) -> tuple[str, pl.DataFrame]:
    means = frame.group_by("place", "step", maintain_order=True).agg(value=pl.col(column).mean())
    place = means["place"][int(np.abs(means["value"].to_numpy()).argmax())]
    return place, means.filter(place=place).drop("place")


def _named_apart(steps: list[_Steps]) -> list[_Steps]:
    seen: Counter[str] = Counter()
    apart = []
    for each in steps:
        seen[each.name] += 1
        apart.append(replace(each, name=f"{each.name} ({seen[each.name]})") if seen[each.name] > 1 else each)
    return apart


def _chosen(steps: list[_Steps], cases: Sequence[str]) -> list[_Steps]:
    names = [each.name for each in steps]
    for case in cases:
        if names and case not in names:
            raise InputError(_NO_CASE, case=case, cases=", ".join(names))
    return [each for each in steps if each.name in cases or not cases]


def _capacity(steps: _Steps, notes: list[Text]) -> Capacity:
    """From the state under gravity, and positive whichever way it was pushed."""
    roof, shear = steps.roof_m, steps.shear_kn
    if abs(shear[0]) > _AT_REST * np.abs(shear).max():
        if abs(roof[1]) < abs(roof[0]):
            raise InputError(_DISORDERED, case=steps.name)
        roof, shear = np.insert(roof, 0, 0), np.insert(shear, 0, 0)
    elif roof[0]:
        notes.append(_OFFSET.fill(case=steps.name, mm=f"{1000 * roof[0]:.3g}"))
    roof, shear = (v * np.sign(v[np.abs(v).argmax()]) for v in (roof - roof[0], shear - shear[0]))
    if roof.max() > _MOST_ROOF_M:
        raise InputError(_TOO_FAR, case=steps.name, metres=f"{roof.max():.0f}")
    if shear[np.argmax(np.abs(shear) > _AT_REST * shear.max())] < 0:
        raise InputError(_DISORDERED, case=steps.name)
    behind = roof < np.maximum.accumulate(roof)
    if (roof[:-1] < 0.1 * np.maximum.accumulate(roof)[:-1])[np.diff(roof) > 0].any():
        raise InputError(_RESTARTS, case=steps.name)
    if behind.any():
        notes.append(_BACKWARD.fill(case=steps.name))
    moved = np.maximum.accumulate(roof) > 0
    curve = Capacity.of(np.insert(roof[moved], 0, 0), np.insert(shear[moved], 0, 0))
    if curve.area(np.array([curve.peak_m]))[0] < _LEAST_AREA * curve.peak * curve.peak_m:
        raise InputError(_STIFFENS, case=steps.name)
    return curve
