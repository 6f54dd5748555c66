"""Answers that a paper form spreads over several columns: boxes to tick, and the parts of an angle."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

import polars as pl

from sismaula.reading.layout.data_rows import Body
from sismaula.reading.meaning.header_names import Match, Vocabulary
from sismaula.survey.cells import choice_code, tidy
from sismaula.survey.field import NO, YES

_PARTS = (r"(?i)(?:\bmin(?:ut[oe]s)?|['’′])[.)]?$", r"(?i)(?:\bse[gc](?:undos|onds)?|[\"”″]|'')[.)]?$")
_TICKED = (*YES.aliases, "yes", "si", "sí")
_UNTICKED = (*NO.aliases, "no", "-")


def join_spread(
    names: Sequence[str],
    spare: Sequence[int],
    matches: Mapping[int, Match],
    body: Body,
    vocabulary: Vocabulary,
) -> tuple[dict[int, Match], Body, set[int]]:
    """Put each such answer whole into its first column. Also gives the other columns, now used up."""
    matches, joined, used_up = dict(matches), {}, set()
    for first in [i for i, match in matches.items() if match.field.unit == "°"]:
        if parts := _angle_parts(names, spare, first):
            joined[first] = _angle([body.cells[str(i)] for i in (first, *parts)])
            used_up |= set(parts)
    for question, boxes in _boxes(names, [i for i in spare if i not in matches], vocabulary).items():
        known = {i for i, option in boxes.items() if choice_code(question.field, option)}
        if len(known) > 1 and all(match.field is not question.field for match in matches.values()):
            cells = {i: tidy(body.cells[str(i)]).str.to_lowercase() for i in boxes}
            first, *others = (i for i in boxes if i in known or cells[i].is_in(_TICKED + _UNTICKED).all())
            joined[first] = _ticked({boxes[i]: cells[i] for i in (first, *others)})
            matches[first] = question
            used_up |= set(others)
    body = replace(
        body,
        cells=body.cells.with_columns(column.alias(str(i)) for i, column in joined.items()),
        numbers={i: column for i, column in body.numbers.items() if i not in joined},
    )
    return {i: match for i, match in matches.items() if i not in used_up}, body, used_up


def _angle_parts(names: Sequence[str], spare: Sequence[int], degrees: int) -> list[int]:
    """The columns of minutes and seconds that follow one of degrees."""
    parts = []
    for i, pattern in enumerate(_PARTS, start=degrees + 1):
        if i not in spare or not re.search(pattern, names[i].replace("_", " ")):
            break
        parts.append(i)
    return parts


def _angle(parts: Sequence[pl.Series]) -> pl.Series:
    """A blank part stands as a question mark, so that the angle is reported and not read short."""
    frame = pl.DataFrame([tidy(part) for part in parts])
    text = pl.concat_str(pl.all().fill_null("?"), separator=" ")
    return frame.select(pl.when(pl.any_horizontal(pl.all().is_not_null())).then(text)).to_series()


def _boxes(
    names: Sequence[str], unknown: Sequence[int], vocabulary: Vocabulary
) -> dict[Match, dict[int, str]]:
    """For each question, the columns whose header is the question and then an option."""
    boxes: dict[Match, dict[int, str]] = defaultdict(dict)
    for i in unknown:
        for gap in reversed(list(re.finditer(r"[\s:/]+", names[i]))):
            question = vocabulary.match(names[i][: gap.start()])
            if question and question.field.choices:
                boxes[question][i] = names[i][gap.end() :]
                break
    return boxes


def _ticked(boxes: Mapping[str, pl.Series]) -> pl.Series:
    """The option that is ticked. Two ticks, or anything else in a box, give a text that is no choice."""
    options = []
    for option, cells in boxes.items():
        cell = pl.lit(cells)
        other = pl.when(~cell.is_in(_UNTICKED)).then(pl.lit(f"{option}? ") + cell)
        options.append(pl.when(cell.is_in(_TICKED)).then(pl.lit(option)).otherwise(other))
    return pl.select(pl.concat_str(options, separator=" + ", ignore_nulls=True).replace("", None)).to_series()
