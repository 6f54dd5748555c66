"""From a Kobo or ODK Central export to the three tables of a survey."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

import polars as pl

from sismaula.errors import InputError
from sismaula.i18n import Lang, Text
from sismaula.reading.meaning.mapping_file import TableMap
from sismaula.reading.meaning.school_codes import is_placeholder
from sismaula.reading.odk.export_sheets import Entry, Level, linked_entries
from sismaula.reading.odk.question_names import FORMAT
from sismaula.reading.odk.questions import BOOKKEEPING, answers_of
from sismaula.reading.odk.repeat_roles import WHOLE_BLOCK, fields_of, tables_of
from sismaula.reading.odk.submissions import check_format, lasting_codes, left_out
from sismaula.reading.sources.cell_grid import Sheet
from sismaula.survey.catalog import FIELDS
from sismaula.survey.cells import choice_code, means_unknown
from sismaula.survey.field import TableName
from sismaula.survey.problems import Severity, problem

NO_REPEATS = Text(
    "This export has only the schools' answers: a single CSV file leaves out the repeat groups, which hold "
    "the blocks and walls. From Kobo download the XLS export; from ODK Central, the zip with all data "
    "tables.",
    "Esta exportación solo trae las respuestas de las sedes: un CSV suelto omite los grupos repetidos, donde "
    "están los bloques y muros. En Kobo descargue el XLS; en ODK Central, el zip con todas las tablas.",
)
ONLY_REPEATS = Text(
    "{file} is one repeat group of an export, without its submissions. Give the whole zip or workbook.",
    "{file} es un grupo repetido de una exportación, sin sus envíos. Indique el zip o el libro completo.",
)
TWO_FORMS = Text(
    "{file} holds the submissions of two exports, {first} and {second}. Assess each by itself.",
    "{file} trae los envíos de dos exportaciones, {first} y {second}. Evalúe cada una por separado.",
)
NO_BLOCKS = Text(
    "This submission has no blocks. The school is listed without them.",
    "Este envío no tiene bloques. La sede aparece sin ellos.",
)
EMPTY_BLOCK = Text(
    "This block was opened and nothing was entered, so it is left out.",
    "Este bloque se abrió y no se escribió nada, así que se omite.",
)
SENT_AGAIN = Text(
    "An earlier submission is of the same school, and the blocks of both are listed. Reject one if they are "
    "the same blocks.",
    "Un envío anterior es de la misma sede, y se listan los bloques de ambos. Rechace uno si son los mismos "
    "bloques.",
)
NO_SUBMISSION = Text(
    "The submission of this block is not in the export, so its school is unknown. Export everything again.",
    "El envío de este bloque no está en la exportación y se desconoce su sede. Exporte todo de nuevo.",
)
NO_BLOCK = Text(
    "This row is of no single block, so it is not used. In the form, put its repeat group inside that of the "
    "blocks; or export everything again.",
    "Esta fila no es de un bloque determinado y no se usa. En el formulario, ponga su grupo repetido dentro "
    "del de los bloques; o exporte todo de nuevo.",
)
UNUSED_REPEAT = Text(
    'The repeat group "{sheet}" is not of blocks, walls or storeys, and is not read. If it is, choose it '
    "with sheet in a --map file.",
    'El grupo repetido "{sheet}" no es de bloques, muros ni pisos, y no se lee. Si lo es, elíjalo con sheet '
    "en un archivo --map.",
)
#: Asked above the blocks, these are the school's.
_OF_THE_SCHOOL = {"id": "school_id", "name": "school_name", "occupants": "school_pupils"}
_Row = dict[str, str]


def read_export(
    sheets: Sequence[Sheet], maps: Mapping[TableName, TableMap], lang: Lang
) -> tuple[dict[TableName, Sheet], list[pl.DataFrame]]:
    """The tables of an export, and its problems. No tables when the sheets are not an export."""
    levels = [level for sheet in sheets if (level := Level.of(sheet))]
    if not levels:
        return {}, []
    roots = [level for level in levels if not level.is_repeat]
    if not roots:
        raise InputError(ONLY_REPEATS, file=levels[0].sheet.file)
    if len(roots) > 1:
        first, second = (root.sheet.name for root in roots[:2])
        raise InputError(TWO_FORMS, file=roots[0].sheet.file, first=first, second=second)
    check_format(roots[0])
    export = _Export(roots[0], [level for level in levels if level.is_repeat], maps, lang)
    return export.tables(), export.problems


class _Export:
    """Each row of the results is a block with the answers of the rows above it, or a school with no block."""

    def __init__(
        self, root: Level, repeats: list[Level], maps: Mapping[TableName, TableMap], lang: Lang
    ) -> None:
        self.root, self.maps, self.lang = root, maps, lang
        self.problems: list[pl.DataFrame] = []
        self.roles = tables_of(repeats, maps)
        listed = [level for level, table in self.roles.items() if table == "buildings"]
        in_blocks = {level for level, table in self.roles.items() if listed and table != "buildings"}
        usual = {level: listed[0] if level in in_blocks else root for level in repeats}
        self.entries = linked_entries([root, *repeats], usual)
        self.blocks, self.schools = self._blocks_and_schools(repeats, listed)
        self.roles |= dict.fromkeys((root, *self.schools), "buildings")
        for level in (level for level in repeats if level not in self.roles):
            self._report(level, None, UNUSED_REPEAT.fill(sheet=level.sheet.name))
        if FORMAT in root.headers and not listed and not self._fields(root) & WHOLE_BLOCK:
            self._report(root, None, NO_REPEATS, "error")
        #: By table, the header of each question.
        self.headers: dict[TableName, dict[str, str]] = {table: {} for table in self.roles.values()}
        self.answers: dict[Entry, _Row] = {}
        for level in (level for level in (root, *repeats) if level in self.roles):
            self._read(level)
        self.id, self.school_id = self._key("id"), self._key("school_id")

    def _fields(self, level: Level) -> set[str]:
        return fields_of(level, "buildings", self.maps["buildings"])

    def _key(self, field: str) -> str:
        rule = self.maps["buildings"].rules.get(field)
        return rule.columns[0] if rule and len(rule.columns) == 1 else field

    def _above(self, level: Level) -> set[Level]:
        return {above.level for entry in self.entries[level] for above in entry.lineage()[1:]}

    def _blocks_and_schools(self, repeats: list[Level], listed: list[Level]) -> tuple[set[Level], set[Level]]:
        """The repeats whose rows are blocks, and those whose rows are schools, as in a visit to a town."""
        whole = {level for level in listed if self._fields(level) & WHOLE_BLOCK}
        around = {above for level in whole for above in self._above(level)} - whole
        blocks = {lv for lv in listed if lv not in around and not self._above(lv) & (set(listed) - around)}
        schools = {above for level in blocks for above in self._above(level)} - {self.root}
        naming = {"school_id", "school_name"}
        if not schools and not blocks and not self._fields(self.root) & naming:
            schools = {lv for lv in repeats if lv not in self.roles and self._fields(lv) & naming}
        return blocks, schools

    def _read(self, level: Level) -> None:
        table = self.roles[level]
        rows: list[_Row] = [{} for _ in self.entries[level]]
        columns = answers_of(level, table, (*self.maps[table].columns, *self.maps[table].ignore))
        above_blocks = bool(self.blocks) and (level is self.root or level in self.schools)
        keys = {answers.key for answers in columns}
        for answers in columns:
            key, header = answers.key, answers.header
            if above_blocks and key in _OF_THE_SCHOOL:
                key = header = (
                    f"{header} [{level.sheet.name}]" if _OF_THE_SCHOOL[key] in keys else _OF_THE_SCHOOL[key]
                )
            if header == key or key not in self.headers[table]:
                self.headers[table][key] = header
            for i, cell in zip(
                answers.cells.is_not_null().arg_true(), answers.cells.drop_nulls(), strict=True
            ):
                _answer(rows[i], table, key, cell)
        self.answers |= zip(self.entries[level], rows, strict=True)

    def tables(self) -> dict[TableName, Sheet]:
        submissions, codes = self.entries[self.root], lasting_codes(self.root)
        written = pl.Series([row.get(self.school_id) for row in self.answers.values()], dtype=pl.String)
        for row, blank in zip(self.answers.values(), is_placeholder(written), strict=True):
            if blank or means_unknown(row.get(self.school_id, "known")):
                del row[self.school_id]
        omitted = {submissions[position]: why for position, why in left_out(self.root)}
        for submission, why in omitted.items():
            self._report(self.root, submission, why)
        buildings = self._buildings([s for s in submissions if s not in omitted], codes)
        self.headers["buildings"] |= {key: key for key in (self.school_id, self.id)}
        tables: dict[TableName, Sheet] = {"buildings": self._sheet("buildings", buildings)}
        for table in self.headers.keys() - {"buildings"}:
            entries = (e for level, role in self.roles.items() if role == table for e in self.entries[level])
            parts = [e for e in entries if self.answers[e] and e.lineage()[-1] not in omitted]
            tables[table] = self._sheet(table, self._parts(table, parts, buildings))
        return tables

    def _buildings(self, submissions: list[Entry], codes: list[str]) -> dict[Entry, _Row]:
        rows: dict[Entry, _Row] = {}
        bare: dict[Entry, _Row] = {}
        seen = set()
        for submission in submissions:
            listed = [entry for entry in submission.descendants() if entry.level in self.schools]
            for number, school in enumerate(listed or [submission], 1):
                code = codes[submission.position] + f".{number}" * bool(listed)
                shared = {self.school_id: code} | self._inherited(school)
                if self.blocks and shared[self.school_id] in seen:
                    self._report(school.level, school, SENT_AGAIN)
                seen.add(shared[self.school_id])
                blocks = self._filled(e for e in school.descendants() if e.level in self.blocks)
                rows |= {block: shared | self._with_details(block) for block in blocks}
                if not blocks:
                    bare[school] = shared
                    if self.blocks:
                        self._report(school.level, school, NO_BLOCKS)
            beside = (e for e in submission.children if listed and e.level in self.blocks)
            rows |= {e: self._inherited(submission) | self._with_details(e) for e in self._filled(beside)}
        for entry in (entry for level in self.roles for entry in self.entries[level]):
            lost = entry.lineage()[-1].level is not self.root and self.answers[entry]
            detail = self.roles[entry.level] == "buildings" and entry.level not in self.schools
            if lost and (entry.level in self.blocks or (detail and not entry.parent)):
                self._report(entry.level, entry, NO_SUBMISSION, "error")
                rows[entry] = self._inherited(entry) | self._with_details(entry)
        counts: Counter[str] = Counter()
        for row in (rows := rows | bare).values():
            if code_of_school := row.get(self.school_id):
                counts[code_of_school] += 1
                row.setdefault(self.id, f"{code_of_school}-{counts[code_of_school]}")
        return rows

    def _inherited(self, entry: Entry) -> _Row:
        above = (self.answers.get(each, {}) for each in reversed(entry.lineage()))
        return {key: cell for row in above for key, cell in row.items()}

    def _with_details(self, block: Entry) -> _Row:
        """With the answers of any repeat inside it, such as one row for each damage seen."""
        row = dict(self.answers[block])
        for detail in (e for e in block.descendants() if self.roles.get(e.level) == "buildings"):
            for key, cell in self.answers[detail].items():
                if key not in _OF_THE_SCHOOL:
                    _answer(row, "buildings", key, cell)
        return row

    def _filled(self, blocks: Iterable[Entry]) -> list[Entry]:
        """A block with only a photo was still seen."""
        kept = []
        for block in blocks:
            cells = zip(block.level.headers, block.level.cells.row(block.position)[1:], strict=True)
            if any(self.answers.get(entry) for entry in (block, *block.descendants())) or any(
                cell and not BOOKKEEPING.fullmatch(header) for header, cell in cells
            ):
                kept.append(block)
            else:
                self._report(block.level, block, EMPTY_BLOCK)
        return kept

    def _parts(
        self, table: TableName, entries: list[Entry], buildings: dict[Entry, _Row]
    ) -> dict[Entry, _Row]:
        """Walls or storeys, each with the id of the block above it, or else of its school's only block."""
        rows: dict[Entry, _Row] = {}
        counts: Counter[Entry] = Counter()
        numbered = table == "walls" and "wall_id" not in self.headers[table]
        self.headers[table] |= {key: key for key in ("building_id", *["wall_id"] * numbered)}
        for entry in entries:
            owners = [above for above in entry.lineage() if above in buildings][:1]
            if not owners and entry.parent:
                owners = [other for other in entry.parent.descendants() if other in buildings]
            if len(owners) != 1 or self.id not in buildings[owners[0]]:
                self._report(entry.level, entry, NO_BLOCK, "error")
                continue
            counts[owners[0]] += 1
            number = {"wall_id": str(counts[owners[0]])} if numbered else {}
            rows[entry] = self.answers[entry] | number | {"building_id": buildings[owners[0]][self.id]}
        return rows

    def _sheet(self, table: TableName, rows: dict[Entry, _Row]) -> Sheet:
        headers = self.headers[table]
        cells = [
            pl.Series(str(i), [r.get(k) for r in rows.values()], pl.String) for i, k in enumerate(headers)
        ]
        first = next(iter(rows)).level.sheet if rows else self.root.sheet
        several = len({entry.level for entry in rows}) > 1
        return Sheet(
            first.name,
            first.file,
            pl.DataFrame(cells),
            headers=tuple(headers.values()),
            row_numbers=pl.Series([entry.row for entry in rows], dtype=pl.Int64),
            row_files=pl.Series([_place(entry.level) for entry in rows]) if several else None,
        )

    def _report(self, level: Level, entry: Entry | None, text: Text, severity: Severity = "warning") -> None:
        table, row = self.roles.get(level, "buildings"), entry.row if entry else None
        column = "school_id" if entry and table == "buildings" else None
        value = self._inherited(entry).get(self.school_id) if entry else None
        self.problems.append(
            problem(severity, table, text(self.lang), row=row, column=column, value=value, file=_place(level))
        )


def _place(level: Level) -> str | None:
    sheet = level.sheet
    return sheet.file if sheet.name in (sheet.file or "") else f"{sheet.file} ({sheet.name})"


def _answer(row: _Row, table: TableName, key: str, cell: str) -> None:
    """Of two answers to one question, the worse if they can be compared; else the first that is known."""
    field = FIELDS[table].get(key)
    if key not in row or means_unknown(row[key]):
        row[key] = cell
    elif field and (new := choice_code(field, cell)) in field.grades:
        old = choice_code(field, row[key])
        if old not in field.grades or field.codes.index(new) > field.codes.index(old):
            row[key] = cell
