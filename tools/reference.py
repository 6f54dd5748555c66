"""Write the reference pages that derive from the code: ``python -m tools.reference``."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path

from sismaula.assessment import result_columns as results
from sismaula.methods.registry import METHODS
from sismaula.sources import table_sources
from sismaula.survey.catalog import GROUPS
from sismaula.survey.field import Field

DOCS = Path(__file__).parents[1] / "docs"
_GENERATED = "<!-- Written by `make reference` from the declarations in the code. -->"


def _table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headers, ["---"] * len(headers), *rows]
    return "\n".join(f"| {' | '.join(cell.replace('|', '/') for cell in line)} |" for line in lines)


def _values(field: Field) -> str:
    if field.choices:
        return ", ".join(f"`{code}`" for code in field.codes)
    if field.limits is None:
        return " ".join(filter(None, (field.kind, field.unit and f"({field.unit})")))
    low, high = field.limits
    return f"{'above ' if field.positive else ''}{low:.15g} to {high:g} {field.unit}".strip()


def _fields(fields: Iterable[Field]) -> str:
    def meaning(field: Field) -> str:
        parts = (field.label.en, field.help and field.help.en, field.private and "Never in the results.")
        return " ".join(part if part.endswith((".", "?")) else f"{part}." for part in parts if part)

    return _table(
        ("Column", "Meaning", "En español", "Values"),
        ((f"`{f.name}`", meaning(f), f.label.es, _values(f)) for f in fields),
    )


def columns() -> str:
    parts = [
        "# Columns",
        _GENERATED,
        "Every input column is optional, and a blank is unknown. A header may be the column's name or either "
        "label; [input files](input-files.md) has the rules. [Results](results.md) describes the output "
        "files.",
    ]
    for table in dict.fromkeys(group.table for group in GROUPS):
        parts.append(f"## Input: `{table}`")
        for group in (group for group in GROUPS if group.table == table):
            parts += [f"### {group.title.en}", _fields(group.fields)]
    parts += [
        "## Results",
        "### Priority, risk and site",
        _fields((*results.DECISION, *results.RISK, *results.APPROXIMATE, *results.REMARKS, *results.SITE)),
    ]
    for method in METHODS.values():
        inputs = ", ".join(
            f"`{name.removesuffix('_table')}`" + " (table)" * name.endswith("_table")
            for name in method.inputs
        )
        parts += [f"### {method.name.en}: results", f"Reads {inputs}.", _fields(method.columns)]
        for file, fields in (("walls.csv", method.pier_outputs), ("storeys.csv", method.storey_outputs)):
            if fields:
                parts += [f"In `{file}`:", _fields(fields)]
    return "\n\n".join([*parts, "### Schools and places", _fields((*results.SCHOOL, *results.TOTALS))]) + "\n"


def tables() -> str:
    rows = ((f"`{t.package}/data/{t.file}`", t.content, t.source, t.status) for t in table_sources())
    about = (
        "No official copy of a code was at hand: most figures come from public transcriptions. *Recalled* "
        "means that no source at hand confirms a figure. An engineer should check the values behind a result "
        "against the code before signing it; the calculation sheet shows them."
    )
    parts = ("# Coefficient tables", _GENERATED, about, _table(("File", "Content", "Source", "Status"), rows))
    return "\n\n".join(parts) + "\n"


PAGES = {"official/columns.md": columns, "engineer/tables.md": tables}

if __name__ == "__main__":
    for name, page in PAGES.items():
        (DOCS / name).write_text(page(), encoding="utf-8", newline="\n")
