"""From a sheet to a table whose columns are declared fields."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

import polars as pl

from sismaula.i18n import Lang, Text
from sismaula.reading.layout.data_rows import Body, Remark, find_body
from sismaula.reading.layout.header_rows import Header, find_header
from sismaula.reading.layout.split_answers import join_spread
from sismaula.reading.meaning.apply_mapping import locate_columns, mapped_unit, remap
from sismaula.reading.meaning.column_uses import described
from sismaula.reading.meaning.concepts import meaning
from sismaula.reading.meaning.evidence import BY_VALUES, match_column, misfit
from sismaula.reading.meaning.header_names import Match, Vocabulary
from sismaula.reading.meaning.mapping_file import Rule, TableMap
from sismaula.reading.sources.cell_grid import Sheet
from sismaula.reading.sources.detect import read_sheets
from sismaula.survey.field import Field
from sismaula.survey.model import ColumnUse, InputFile, RawTable
from sismaula.survey.names import fold
from sismaula.survey.problems import gather, problem
from sismaula.survey.typed import TypedTable

NEAR_MISS = Text(
    'This column is not used. If it is "{label}", name it so, or {name}.',
    'Esta columna no se usa. Si es "{label}", llámela así, o {name}.',
)
WRONG_UNIT = Text(
    'This column is not used: "{label}" is not measured in {unit}. Correct the unit, or rename the column.',
    'Esta columna no se usa: "{label}" no se mide en {unit}. Corrija la unidad o cambie el nombre.',
)
OUTRANKED = Text(
    'This column is not used, because "{other}" gives the same answer.',
    'Esta columna no se usa, porque "{other}" da el mismo dato.',
)
BY_MEANING = Text("(by its meaning)", "(por su significado)")
DISAGREE = Text(
    'Another column also gives "{label}", and they differ here, so it is treated as unknown. Keep only one.',
    'Otra columna también da "{label}" y aquí difieren, así que se trata como desconocido. Deje solo una.',
)


@dataclass(frozen=True)
class Table:
    """A checked table. `given` lists the columns it had, and `headers` what it called the declared ones."""

    frame: pl.DataFrame
    problems: pl.DataFrame
    file: InputFile
    given: tuple[str, ...]
    headers: Mapping[str, str]


def read_table(path: Path, fields: Iterable[Field], lang: Lang = "en", *, name: str = "table") -> Table:
    """Read the sheet of a file that names most of these fields. `name` is the table's in the problems."""
    source, vocabulary = read_sheets(path), Vocabulary(fields)
    found = [(sheet, find_header(sheet, vocabulary)) for sheet in source.sheets]
    sheet, header = max(found, key=lambda pair: (not pair[0].hidden, len(pair[1].recognised)))
    raw, problems = raw_table(name, sheet, header, vocabulary, TableMap(), lang)
    typed = TypedTable(name, raw, vocabulary.fields.values(), lang)
    return Table(typed.frame, gather(problems + typed.problems), source.file, raw.given, raw.headers)


def raw_table(
    name: str, sheet: Sheet, header: Header, vocabulary: Vocabulary, mapping: TableMap, lang: Lang
) -> tuple[RawTable, list[pl.DataFrame]]:
    """The sheet's rows under our column names, still as text, and what was noticed on the way."""
    mapped = locate_columns(mapping, header.names, sheet.file or name)
    spare = [i for i in range(len(header.names)) if i not in mapped.values()]
    matches = _matches(vocabulary, sheet, header, spare)
    body = find_body(sheet, header, [i for i, match in matches.items() if match.field.kind == "choice"])
    matches, body, used_up = join_spread(header.names, spare, matches, body, vocabulary)
    matches = {i: match for i, match in matches.items() if match.field.name not in mapping.rules}
    remarks = [Remark(text, severity=severity) for text, severity in sheet.doubts] + body.remarks
    fitting, body = _without_misfits(matches, header, body, mapping, remarks)
    used, body = _choose(fitting, header, body, remarks)
    taken = {*used, *mapping.rules}
    for i in (i for i in spare if header.names[i] and not vocabulary.match(header.names[i])):
        if i not in matches and i not in used_up and (near := vocabulary.nearest(header.names[i], taken)):
            label = Text(near.heading("en"), near.heading("es"))
            remarks.append(Remark(NEAR_MISS.fill(label=label, name=near.name), header.end or None, i))
    renamed = {mapped[r.columns[0]] for r in mapping.rules.values() if len(r.columns) == 1 and not r.codes}
    fields = {i: field for field, i in used.items()}
    names = _column_names(header.names, fields, renamed | used_up, body, vocabulary)
    raw = RawTable(
        body.cells.select(*(pl.col(str(i)).alias(to) for i, to in names.items()), "_row", "_invalid"),
        sheet.file,
        {field: header.names[i] for field, i in used.items()},
        {field: body.numbers[i] for field, i in used.items() if i in body.numbers},
        {field: matches[i].scale or 1.0 for field, i in used.items()},
        mapping.decimal,
        sheet.written_by_program,
    )
    raw, problems = remap(name, raw, body, mapped, mapping, vocabulary.fields, lang)
    if sheet.row_files is not None:
        raw = replace(raw, frame=raw.frame.with_columns(_file=sheet.row_files))
    ruled = {mapped[c]: (field, rule) for field, rule in mapping.rules.items() for c in rule.columns}
    reasons = {r.column: r.text for r in remarks if r.row == (header.end or None)}
    uses = []
    for i in sorted({*names, *ruled}):
        target, rule = ruled.get(i) or (fields.get(i), Rule())
        field = vocabulary.fields.get(target or "")
        use = ColumnUse(name, sheet.file, sheet.name, header.names[i], "passed", name=names.get(i, target))
        if field:
            unit = matches[i].unit if i in fields else mapped_unit(rule, header.names[i], field)
            use = replace(use, status="read", field=target, unit=unit or field.unit)
            use = replace(use, why=BY_MEANING if i in fields and matches[i].inferred else None)
        else:
            use = replace(use, status="dropped" if i in matches else "passed", why=reasons.get(i))
        uses.append(described(use, body.cells[str(i)], field, rule.codes))
    raw = replace(raw, columns=tuple(uses))
    for r in remarks:
        column = None if r.column is None else header.names[r.column]
        problems.append(
            problem(r.severity, name, r.text(lang), row=r.row, column=column, value=r.value, file=sheet.file)
        )
    return _without_shifted(raw, body, vocabulary), problems


def _matches(vocabulary: Vocabulary, sheet: Sheet, header: Header, spare: list[int]) -> dict[int, Match]:
    """Each column by itself, then in the light of the others."""
    cells = sheet.cells.slice(header.end)
    matches = {i: m for i in spare if (m := match_column(vocabulary, header.names[i], cells[str(i)]))}
    named = {match.field.name for match in matches.values()}
    by_school = not named & {"id", "name", "occupants"}
    for i in spare:
        if fold(header.names[i]) == "y" and "longitude" in named and "latitude" not in named:
            matches[i] = Match(vocabulary.fields["latitude"], BY_VALUES)
        elif (
            i in matches
            and matches[i].field.name == "longitude"
            and "latitude" not in named
            and "building" in meaning(header.names[i])
        ):
            del matches[i]  # In Spanish, its length.
        elif by_school and i in matches and matches[i].inferred and matches[i].field.name == "school_pupils":
            matches[i] = replace(matches[i], field=vocabulary.fields["occupants"])
    return matches


def _without_misfits(
    matches: Mapping[int, Match], header: Header, body: Body, mapping: TableMap, remarks: list[Remark]
) -> tuple[dict[int, Match], Body]:
    """The matches that their values bear out. The cells gain ``_invalid``."""
    kept, invalid = {}, pl.lit(False)
    for i, match in matches.items():
        name, cells = match.field.name, body.cells[str(i)]
        cells = cells.set(cells.is_in(mapping.unknown).fill_null(False), None) if mapping.unknown else cells
        numbers = {name: body.numbers[i]} if i in body.numbers else {}
        column = RawTable(
            cells.to_frame(name), None, {}, numbers, {name: match.scale or 1.0}, mapping.decimal
        )
        projected = mapping.crs and match.field.unit == "°"
        if projected or not (found := misfit(match, header.names[i], column)):
            kept[i] = match
            continue
        remarks.append(Remark(found.text, header.end or None, i, found.value, found.severity))
        if found.severity == "error":
            invalid |= pl.col(str(i)).is_not_null()
    return kept, replace(body, cells=body.cells.with_columns(_invalid=invalid))


def _choose(
    matches: Mapping[int, Match], header: Header, body: Body, remarks: list[Remark]
) -> tuple[dict[str, int], Body]:
    """The position of the column that each field takes."""
    cells, numbers, row = body.cells, dict(body.numbers), header.end or None
    rivals = defaultdict(list)
    for i in sorted(matches, key=lambda i: (cells[str(i)].null_count() == cells.height, matches[i].rank)):
        if matches[i].scale is None:
            text = WRONG_UNIT.fill(label=matches[i].field.label, unit=matches[i].unit)
            remarks.append(Remark(text, row, i, severity="error"))
            cells = cells.with_columns(pl.col("_invalid") | pl.col(str(i)).is_not_null())
        else:
            rivals[matches[i].field.name].append(i)
    for first, *others in rivals.values():
        field = matches[first].field
        for i in (i for i in others if cells[str(i)].null_count() < cells.height):
            measured = field.kind not in ("text", "code")
            if measured and matches[i] == matches[first]:
                differ = (cells[str(i)] != cells[str(first)]).fill_null(False)
                text = DISAGREE.fill(label=field.label)
                found = cells.filter(differ).select("_row", str(i)).iter_rows()
                remarks += [Remark(text, at, i, value, "error") for at, value in found]
                cells = cells.with_columns(cells[str(first)].set(differ, None), cells["_invalid"] | differ)
                if first in numbers:
                    numbers[first] = numbers[first].set(differ, None)
            same = matches[i].inferred and (field.unit == "°" or cells[str(i)].equals(cells[str(first)]))
            if not same and (measured or matches[i].rank == matches[first].rank):
                remarks.append(Remark(OUTRANKED.fill(other=header.names[first]), row, i))
    return {field: positions[0] for field, positions in rivals.items()}, Body(cells, numbers, body.remarks)


def _column_names(
    headers: tuple[str, ...], fields: Mapping[int, str], renamed: set[int], body: Body, vocabulary: Vocabulary
) -> dict[int, str]:
    """Other columns keep their header, unless it is blank, repeated or would be taken for one of ours."""
    names, taken = {}, set(vocabulary.fields)
    for i, header in enumerate(headers):
        if i in fields:
            names[i] = fields[i]
        elif i not in renamed and (header or body.cells[str(i)].str.contains(r"\S").any()):
            plain = re.sub(r"^[_^*\s]+|^'(?=[=+@-])", "", " ".join(header.split())) or f"column_{i + 1}"
            candidates = (plain, *(f"{plain} ({n})" for n in range(2, 4)), f"{plain} [{i + 1}]")
            names[i] = next(name for name in candidates if name.casefold() not in taken)
            taken.add(names[i].casefold())
    return names


def _without_shifted(raw: RawTable, body: Body, vocabulary: Vocabulary) -> RawTable:
    """In a row whose cells may have moved, only names and codes are kept, so that it can still be found."""
    shifted = body.cells["_shifted"]
    if not shifted.any():
        return raw
    answers = [f.name for f in vocabulary.fields.values() if f.kind not in ("text", "code")]
    frame = raw.frame.with_columns(
        *(raw.frame[name].set(shifted, None) for name in answers if name in raw.frame.columns),
        raw.frame["_invalid"] | shifted,
    )
    return replace(raw, frame=frame)
