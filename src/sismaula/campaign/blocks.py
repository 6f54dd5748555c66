"""One block out of everything that has been said about it.

- A record's answer replaces an uploaded one, and the upload fills the record's blanks, except those that
  describe another structural system.
- Between records, the worse answer is ranked and the difference stays open.
- A sign of danger is never replaced. Only a coordinator's decision clears it.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field, replace

from sismaula.campaign.answers import Block, Row
from sismaula.campaign.frames import INSPECTED, OF_THE_SITE, STRUCTURAL
from sismaula.campaign.statements import Decisions, Entry, Statement, Verdict, judge
from sismaula.campaign.wording import verdict_text
from sismaula.campaign.worse import SIGN_NAMES, gravity, ordered
from sismaula.i18n import LANGUAGES, Lang, Text
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.field import TableName

SHARED_OUT = Text(
    "Occupants estimated as a share of the school's pupils.",
    "Ocupantes estimados como parte de los estudiantes de la sede.",
)
_SYSTEM = "structural_system"
_OF_THE_SYSTEM = STRUCTURAL - INSPECTED - {"wall_damage", "roof_damage", "replacement_cost"}
_PLACE_NAMES = {"country", "admin_code", "department", "province", "municipality"}
#: The answers on which sources are compared.
_JUDGED = {
    name for name in STRUCTURAL | OF_THE_SITE | {"occupants"} if ordered(name) and name != "survey_year"
} | set(SIGN_NAMES)


@dataclass
class MergedBlock:
    """`verdicts` are on its dangers, and on the answers that are open or were decided."""

    row: Row
    inner: dict[TableName, list[Row]] = field(default_factory=dict)
    entries: list[Entry] = field(default_factory=list)
    verdicts: list[Verdict] = field(default_factory=list)
    conflicts: list[Text] = field(default_factory=list)
    note: Text | None = None

    @property
    def gone(self) -> bool:
        """Its sources were all removed or set aside."""
        return bool(self.entries) and all(entry.kind == "gone" for entry in self.entries)

    @property
    def record_ids(self) -> list[str]:
        """Surveys first."""
        entries = sorted(self.entries, key=lambda entry: (entry.kind != "survey", entry.kind == "gone"))
        return list(dict.fromkeys(entry.source.record_id for entry in entries if entry.source.record_id))

    def worded(self, lang: Lang) -> Block:
        row = dict(self.row)
        if isinstance(row.get("name"), Text):
            row["name"] = row["name"](lang)
        if self.conflicts:
            parts = [*row.get("open_conflicts", "").split("; "), *(text(lang) for text in self.conflicts)]
            row["open_conflicts"] = "; ".join(dict.fromkeys(filter(None, parts)))
        if self.note:
            row["block_notes"] = f"{row.get('block_notes', '')} {self.note(lang)}".strip()
        return Block(row, self.inner)


def merge_block(entries: list[Entry], registry: list[Entry], decisions: Decisions) -> MergedBlock:
    """`registry` has the rows for the whole school, which lend it their place, soil and dangers."""
    records = [entry for entry in entries if entry.kind in ("survey", "inspection")]
    records.sort(key=lambda entry: entry.kind == "survey")
    uploaded = next((entry for entry in entries if entry.kind in ("upload", "school")), None)
    block = MergedBlock({}, {}, entries, [], [clash for entry in records for clash in entry.clashes])
    for entry in records or ([] if uploaded else entries[-1:]):
        block.row = _overlaid(block.row, entry.block.row)
    repeated = Counter(name for entry in records for name in entry.block.row) if len(records) > 1 else {}
    names = {name for name in repeated if repeated[name] > 1 and name in _JUDGED}
    names |= {danger.name for entry in (*entries, *registry) for danger in entry.dangers}
    names |= decisions.names & block.row.keys() & _JUDGED
    verdicts = [
        judge(name, _statements(name, entries, records, registry), decisions)
        for name in sorted(names, key=list(BUILDING_FIELDS).index)
    ]
    block.verdicts = [verdict for verdict in verdicts if verdict.open or verdict.danger or verdict.decisions]
    block.conflicts += [verdict_text(verdict) for verdict in verdicts if verdict.open]
    system = next((v.value for v in verdicts if v.name == _SYSTEM), block.row.get(_SYSTEM))
    alike = [
        e for e in (*records, uploaded) if e and (not system or e.block.row.get(_SYSTEM, system) == system)
    ]
    if uploaded:
        block.row = _with_upload(block.row, uploaded.block.row, alike=uploaded in alike)
    if any(verdict.decisions for verdict in verdicts):
        block.row.pop("open_conflicts", None)  # An uploaded workbook's, written before the decision.
    for listed in reversed(registry):
        block.row = with_site_of(listed.block.row, block.row)
    block.row |= {verdict.name: verdict.value for verdict in verdicts}
    misfits = {n for n in repeated if system and system not in (BUILDING_FIELDS[n].systems or [system])}
    misfits -= set(SIGN_NAMES)
    block.row = {
        name: value for name, value in block.row.items() if value is not None and name not in misfits
    }
    block.inner = _inner(alike)
    return block


def with_site_of(source: Row, row: Row) -> Row:
    """A row that has its own municipality takes no part of another's."""
    names = OF_THE_SITE | {"school_codes", "school_name"} | (source.keys() - BUILDING_FIELDS.keys())
    return _with_blanks_from(source, names, row)


def _with_blanks_from(source: Row, names: set[str], row: Row) -> Row:
    names = names - _PLACE_NAMES if "admin_code" in row else names
    return {name: value for name, value in source.items() if name in names} | row


def _overlaid(row: Row, newer: Row) -> Row:
    notes = {
        name: f"{row[name]} | {newer[name]}"
        for name in row.keys() & newer.keys()
        if name.endswith("_notes") and newer[name] not in row[name]
    }
    return row | newer | notes


def _statements(
    name: str, entries: list[Entry], records: list[Entry], registry: list[Entry]
) -> list[Statement]:
    """An inspection's rough count of occupants gives way to a survey's, as an upload's answers do."""
    speaking = [entry for entry in records if name in entry.block.row]
    if name == "occupants":
        speaking = [entry for entry in speaking if entry.kind == "survey"] or speaking
    return [
        replace(statement, withdrawn=True) if speaking and entry not in speaking else statement
        for entry in (*entries, *registry)
        for statement in entry.statements(name)
        if entry in entries or gravity(name, statement.value)
    ]


def _with_upload(row: Row, uploaded: Row, *, alike: bool) -> Row:
    """What the server wrote into a workbook that was uploaded again is worked out anew."""
    names = uploaded.keys() - (set() if alike else _OF_THE_SYSTEM)
    if row:
        names -= {"open_conflicts", "all_blocks_seen"}
    if any(SHARED_OUT(lang) in uploaded.get("block_notes", "") for lang in LANGUAGES):
        names -= {"occupants"}
        notes = uploaded["block_notes"].replace(SHARED_OUT.en, "").replace(SHARED_OUT.es, "").strip()
        uploaded = uploaded | {"block_notes": notes}
    return _with_blanks_from(uploaded, names, row) | {"id": uploaded["id"]}


def _inner(entries: list[Entry]) -> dict[TableName, list[Row]]:
    """Every wall that a surveyor measured, and one table of storeys. An upload's serve if there are none."""
    measured = [e.block.inner["walls"] for e in entries if e.kind == "survey" and e.block.inner.get("walls")]
    inner = {table: rows for entry in reversed(entries) for table, rows in entry.block.inner.items() if rows}
    if len(measured) > 1:
        walls = {repr(sorted((wall | {"wall_id": ""}).items())): wall for rows in measured for wall in rows}
        inner["walls"] = [wall | {"wall_id": str(at)} for at, wall in enumerate(walls.values(), start=1)]
    return inner
