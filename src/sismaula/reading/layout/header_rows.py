"""Finding a table's header below its titles, when it takes one row or several."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from sismaula.reading.meaning.header_names import BRACKETED, Match, Vocabulary
from sismaula.reading.sources.cell_grid import Sheet
from sismaula.survey.cells import choice_code
from sismaula.survey.names import fold
from sismaula.survey.units import find_unit

#: What a header stands for, or None when it is not recognised.
Recognise = Callable[[str], str | None]

SEARCHED_ROWS = 50
_NO_UNIT = re.compile(r"[-–—()\[\]\s]*|unidad(es)?:?|units?:?", re.IGNORECASE)


@dataclass(frozen=True)
class Header:
    """The columns' names, and the rows of the sheet that they take, from `start` up to before `end`.

    `leftovers` are the columns in which the first row of data still has the column's name, because a
    building was typed over the template's second row.
    """

    names: tuple[str, ...]
    start: int
    end: int
    recognised: frozenset[str]
    leftovers: tuple[int, ...] = ()


def find_header(
    sheet: Sheet, vocabulary: Vocabulary, mapped: Sequence[str] = (), row: int | None = None
) -> Header:
    """The row that names the most fields or `mapped` columns, unless `row` (from 1) says which it is."""
    own = {fold(name) for name in mapped}

    def recognise(text: str) -> str | None:
        if text and fold(text) in own:
            return f"={fold(text)}"
        match = vocabulary.match(text)
        return match.field.name if match else None

    def header(names: Sequence[str], start: int, end: int) -> Header:
        return Header(tuple(names), start, end, frozenset(filter(None, map(recognise, names))))

    if sheet.headers is not None:
        return header([name.strip() for name in sheet.headers], 0, 0)
    rows = sheet.top(max(SEARCHED_ROWS, row or 0) + 2)
    at = _best_row(sheet, rows, recognise) if row is None else min(row, len(rows)) - 1
    names = _with_row_above(sheet, rows, at, vocabulary, recognise)
    start = at - 1 if at and (names != rows[at] or _repeats(rows[at - 1], names, recognise)) else at
    for top, left, bottom, _ in sheet.merged:
        if top < at <= bottom and left < len(names) and not names[left] and rows[top][left]:
            names, start = [*names[:left], rows[top][left], *names[left + 1 :]], min(start, top)
    end = at + 1
    while end < min(len(rows), at + 3):
        if leftovers := _leftovers(rows[end], names, recognise):
            return replace(header(names, start, end), leftovers=leftovers)
        if _is_units(rows[end], names, vocabulary):
            names = [_with_unit(name, unit) for name, unit in zip(names, rows[end], strict=True)]
        elif _repeats(rows[end], names, recognise):
            names = [b if recognise(b) and not a else a for a, b in zip(names, rows[end], strict=True)]
        elif _is_merged_into(sheet, at, end, names) or _is_options(rows[end], names, vocabulary):
            names = _joined(_spread(sheet, names, at), names, rows[end], vocabulary, recognise)
        elif not _is_numbering(rows[end]):
            break
        end += 1
    return header(names, start, end)


def _best_row(sheet: Sheet, rows: list[list[str]], recognise: Recognise) -> int:
    best, best_count, best_width = None, 0, 0
    for at, cells in enumerate(rows[:SEARCHED_ROWS]):
        width = sum(map(bool, cells))
        groups = _spread(sheet, rows[at - 1], at - 1) if at else [""] * len(cells)
        found = [recognise(f"{g} {c}") or recognise(c) for g, c in zip(groups, cells, strict=True) if c]
        above = [recognise(top) for top, cell in zip(rows[at - 1], cells, strict=True) if at and not cell]
        own = sum(map(bool, found))
        count = len(set(filter(None, found + above))) if own else 0
        # A row of data may hold a word such as "Escuela"; it is neither mostly headers nor wider than one.
        plausible = 2 * own >= width or width > best_width or own > best_count + 1
        better = count > best_count or (count == best_count and width > 2 * best_width)
        # Nothing but headers, below a title such as "Municipio | Jericó | Vereda | La Soledad".
        whole = len(set(found)) == own == width > 1 and 2 * best_count <= best_width and at > (best or 0) + 1
        if count and ((plausible and better) or whole):
            best, best_count, best_width = at, count, width
        if best is not None and at > best + 2 and best_count > 4:
            break
    widths = [sum(map(bool, cells)) for cells in rows]
    return next(at for at, width in enumerate(widths) if 2 * width >= max(widths)) if best is None else best


def _with_row_above(
    sheet: Sheet, rows: list[list[str]], at: int, vocabulary: Vocabulary, recognise: Recognise
) -> list[str]:
    if not at:
        return rows[at]
    return _joined(_spread(sheet, rows[at - 1], at - 1), rows[at - 1], rows[at], vocabulary, recognise)


def _spread(sheet: Sheet, cells: Sequence[str], at: int) -> list[str]:
    """The group that each column is under: a merged cell's text, or else the nearest text to the left."""
    if any(cell.endswith(":") for cell in cells):  # "Municipio:" and its value, not groups.
        return [""] * len(cells)
    groups = list(cells)
    spans = [(left, right) for top, left, bottom, right in sheet.merged if top <= at <= bottom]
    for position in range(1, len(groups)):
        if not groups[position] and (not spans or any(left < position <= right for left, right in spans)):
            groups[position] = groups[position - 1]
    return groups


def _joined(
    groups: Sequence[str],
    tops: Sequence[str],
    cells: Sequence[str],
    vocabulary: Vocabulary,
    recognise: Recognise,
) -> list[str]:
    names = []
    for group, top, cell in zip(groups, tops, cells, strict=True):
        both = [f"{group} {cell}", f"{cell} {group}"] if group and cell else []
        stem = BRACKETED.fullmatch(group)
        if not cell:
            name = top if group else ""
        elif known := next((text for text in both if recognise(text)), None):
            name = known
        elif stem and _takes_unit(vocabulary.match(cell), vocabulary.match(f"{cell} ({stem[2]})")):
            name = f"{cell} ({stem[2]})"
        elif stem and recognise(together := f"{stem[1]} {cell} ({stem[2]})"):
            name = together
        elif find_unit(cell) and recognise(top):
            name = _with_unit(top, cell)
        else:
            vague = cells.count(cell) > 1 or (recognise(group) and not recognise(cell))
            name = both[0] if both and vague else cell
        names.append(name)
    return names


def _takes_unit(alone: Match | None, under_group: Match | None) -> bool:
    """Whether a column with no unit of its own is in its group's, as under ``Dimensiones (cm)``."""
    return bool(alone and not alone.unit and under_group and under_group.scale not in (None, 1.0))


def _with_unit(name: str, unit: str) -> str:
    return f"{name} ({unit.strip('()[] ')})" if name and find_unit(unit) else name


def _is_units(cells: Sequence[str], names: Sequence[str], vocabulary: Vocabulary) -> bool:
    """Whether a row holds only units and dashes. ``N`` or ``S`` under a question is an answer."""
    given = [(cell, vocabulary.match(name)) for cell, name in zip(cells, names, strict=True) if cell]
    units = [(cell, match) for cell, match in given if not _NO_UNIT.fullmatch(cell)]
    numeric = [m and m.field.kind in ("number", "integer") for cell, m in units if find_unit(cell)]
    if not units:
        return bool(given)
    others = [cell for cell, match in units if not find_unit(cell) or (match and not match.field.limits)]
    return any(numeric) and all(re.fullmatch(r"[(\[].*[)\]]|%|#|años?|und?\.?", cell) for cell in others)


def _is_options(cells: Sequence[str], names: Sequence[str], vocabulary: Vocabulary) -> bool:
    """Whether a row names boxes to tick: two choices side by side, under one question."""
    for i, question in enumerate(map(vocabulary.match, names[:-1])):
        if question and question.field.choices and not names[i + 1]:
            options = {choice_code(question.field, cell) for cell in cells[i : i + 2] if cell}
            alone = not any(
                cell for cell, name, after in zip(cells, names, names[1:], strict=False) if name and after
            )
            if alone and len(options - {None}) == 2:
                return True
    return False


def _is_numbering(cells: Sequence[str]) -> bool:
    """Whether a row numbers the columns: (1), (2), or 1, 2 and so on for too long to be answers."""
    filled = [cell for cell in cells if cell]
    return any(
        len(filled) >= least and filled == [style.format(n + 1) for n in range(len(filled))]
        for style, least in (("({})", 2), ("{}", 6))
    )


def _repeats(cells: Sequence[str], names: Sequence[str], recognise: Recognise) -> bool:
    """Whether a row names the same fields again, as labels above names do."""
    pairs = [(recognise(name), cell) for name, cell in zip(names, cells, strict=True) if cell]
    same = sum(1 for field, cell in pairs if field and recognise(cell) == field)
    return same > 1 and 2 * same >= sum(1 for field, _ in pairs if field)


def _leftovers(cells: Sequence[str], names: Sequence[str], recognise: Recognise) -> tuple[int, ...]:
    """The cells that hold their column's own name, in a row that also has answers."""
    fields = [recognise(name) for name in names]
    same = tuple(i for i, cell in enumerate(cells) if cell == fields[i] and cell != names[i])
    answered = any(
        field and cell and recognise(cell) != field for field, cell in zip(fields, cells, strict=True)
    )
    return same if answered and len(same) > 1 else ()


def _is_merged_into(sheet: Sheet, at: int, below: int, names: Sequence[str]) -> bool:
    return any(
        top == at and bottom >= below and left < len(names) and names[left]
        for top, left, bottom, _ in sheet.merged
    )
