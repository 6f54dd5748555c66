"""The question behind each column of an export, whatever its groups and the sign between them."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass

import polars as pl

from sismaula.reading.layout.sheet_roles import vocabulary
from sismaula.reading.meaning.evidence import match_column
from sismaula.reading.meaning.personal import why_personal
from sismaula.reading.odk.export_sheets import Level
from sismaula.reading.odk.question_names import FORMAT, POINT, export_headers
from sismaula.survey.field import TableName
from sismaula.survey.names import fold

BOOKKEEPING = re.compile(
    rf"_.*|(?:.*\W)?(?:instanceID|instanceName|rootUuid|deprecatedID|{FORMAT}|audit)|meta_+\w+|.*_URL"
    r"|.*[_-](?:[Aa]ltitude|precision|Accuracy)|start|end|today|username|deviceid|phonenumber|simserial"
    r"|subscriberid|(?:PARENT_)?KEY|SubmissionDate|Submitter(?:ID|Name)|Attachments(?:Present|Expected)|Status"
    r"|ReviewState|DeviceID|Edits|FormVersion"
)
_SEPARATOR = re.compile(r"\s*(?:[/.:|>\\~;,#@*+=-]+|__+)\s*")
#: A GPS question in pieces: Kobo's ``_name_latitude``, after any groups, and Central's ``name-Latitude``.
_AXIS = re.compile(r"(?:(?:.*[\W_])?_.+_(latitude|longitude)|.+-(Latitude|Longitude))")
_GEOPOINT = r"^(?<latitude>-?[0-9]{1,2}(?:\.[0-9]+)?) (?<longitude>-?[0-9]{1,3}\.[0-9]+)(?: -?[0-9.]+){0,2}$"


@dataclass(frozen=True)
class Answers:
    """One column. Those of one `key` answer the same question, as when a new version moved it.

    Attributes:
        key: the field's name, if it is one; else `header`.
        header: what it is called in the table that is then read like any other.
    """

    key: str
    header: str
    cells: pl.Series


def answers_of(level: Level, table: TableName, mapped: Collection[str]) -> list[Answers]:
    """The columns that hold answers. `mapped` are those that a mapping file names, which keep that name."""
    cells = [level.cells[str(i)] for i in range(len(level.headers))]
    named = [_named(header, column, table) for header, column in zip(level.headers, cells, strict=True)]
    boxes = set(_boxes(level, cells, named, table))
    asked = {i: name for name in mapped for i in _positions(name, level.headers, named, boxes)}
    found, points = [], []
    for i, (header, column) in enumerate(zip(level.headers, cells, strict=True)):
        if i in asked:
            found.append(Answers(asked[i], asked[i], column))
        if axis := _AXIS.fullmatch(header):
            name = (axis[1] or axis[2]).lower()
            points.append((header, Answers(name, name, column)))
        elif column.count() and column.str.contains(_GEOPOINT).all():
            halves = column.str.extract_groups(_GEOPOINT).struct.unnest()
            points += [(header, Answers(half.name, half.name, half)) for half in halves]
        elif i in boxes and i not in asked and not _has_summary(header, level.headers):
            found.append(Answers(header, header, column))
        elif i not in asked and i not in boxes and (own := named[i]) and own[0] != POINT:
            code = column.str.replace(r"^.*\(([0-9]+)\)$", "${1}") if own[0] == "admin_code" else column
            found.append(Answers(*own, code))
    # Of several points the first is used, but for the one that the phone takes by itself.
    return _told_apart(found, table) + [
        point for _, point in sorted(points, key=lambda pair: "start" in pair[0])
    ]


def _told_apart(columns: list[Answers], table: TableName) -> list[Answers]:
    """Two columns answered in one row are two questions, such as a site's code and its institution's.

    The likelier keeps the field. Graded answers stay together, so that the worse is taken.
    """
    known, kept, apart = vocabulary(table), defaultdict[str, list[Answers]](list), list(columns)
    matches = (match_column(known, answers.header, answers.cells) for answers in columns)
    ranks = [match.rank if match else 0 for match in matches]
    for i in sorted(range(len(columns)), key=ranks.__getitem__):
        own, field = columns[i], known.fields.get(columns[i].key)
        clash = any((own.cells != other.cells).any() for other in kept[own.key])
        if clash and not (field and field.graded):
            repeated = any(own.header in (other.header, other.key) for other in kept[own.key])
            header = f"{own.header} [{i + 1}]" if repeated else own.header
            apart[i] = Answers(header, header, own.cells)
        else:
            kept[own.key].append(own)
    return apart


def _tails(header: str) -> list[str]:
    """The header without none, one or more of its groups. Longest first, since a label may hold a slash."""
    # Our own groups are told by their g_, even when a space or an underscore parts them.
    ours = header.startswith("g_") and not _SEPARATOR.search(header)
    gaps = re.finditer("[ _]", header) if ours else _SEPARATOR.finditer(header)
    return [header, *(header[gap.end() :] for gap in gaps)]


def _named(header: str, cells: pl.Series, table: TableName) -> tuple[str, str] | None:
    """The key and the header of a column; None for what is not kept. An added question keeps its header."""
    if not header or BOOKKEEPING.fullmatch(header):
        return None
    known, tails = export_headers(table), _tails(header)
    # One of our own questions comes first, since its group's name could pass for part of a header.
    for tail in sorted(tails, key=lambda tail: tail not in known):
        match = None if tail in known else match_column(vocabulary(table), tail, cells)
        if not match and tail not in known:
            continue
        key = match.field.name if match else known[tail]
        if key in ("id", "name") and tail != header and why_personal(header, cells):
            break  # rector/nombre
        if key is None:
            return None
        return (key, key) if match is None else (key if match.scale == 1 else tail, tail)
    plain = header.lstrip("^*")
    return plain, plain


def _has_summary(header: str, headers: Collection[str]) -> bool:
    return any(header[: gap.start()] in headers for gap in _SEPARATOR.finditer(header))


def _boxes(
    level: Level, cells: list[pl.Series], named: list[tuple[str, str] | None], table: TableName
) -> Iterator[int]:
    """The columns of ones and zeros, one for each option of a question of multiple choice.

    An option may be called like a question, and must not take its place.
    """
    binary = [c.is_in(["0", "1", "true", "false", "True", "False"]).all() for c in cells]
    for i, header in enumerate(level.headers):
        if not binary[i] or not (own := named[i]) or not _SEPARATOR.search(header):
            continue
        if _has_summary(header, level.headers):
            yield i
        elif cells[i].count() and own[1] != header and (field := vocabulary(table).fields.get(own[0])):
            rivals = (j for j, other in enumerate(named) if j != i and other and other[0] == own[0])
            answered = any(not binary[j] or not _SEPARATOR.search(level.headers[j]) for j in rivals)
            if field.choices and (answered or "yes" not in field.codes):
                yield i


def _positions(
    name: str, headers: tuple[str, ...], named: list[tuple[str, str] | None], boxes: Collection[int]
) -> list[int]:
    """The columns that a mapping means: by their whole header, or else without their groups."""
    questions = [(i, header) for i, header in enumerate(headers) if i not in boxes]
    return (
        [i for i, header in enumerate(headers) if header == name]
        or [i for i, header in questions if name in (*_tails(header), *(named[i] or ())[1:])]
        or [i for i, header in questions if named[i] and fold(name) in map(fold, _tails(header))]
    )
