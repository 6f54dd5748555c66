"""The terminal summary of an assessment."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import polars as pl

from sismaula.assessment import result_columns as results
from sismaula.assessment.result import Assessment
from sismaula.cli.terminal import plain, print_problems, print_wrapped, print_written
from sismaula.disclaimer import DISCLAIMER
from sismaula.i18n import Text

TOP = 5
_COUNT = Text("Buildings: {buildings}. Schools: {schools}.", "Edificios: {buildings}. Sedes: {schools}.")


def print_assessment(assessment: Assessment, written: Sequence[Path]) -> None:
    lang = assessment.lang
    buildings = assessment.kept.columns(("rank", "priority", "id", "school_name", "name", "reasons"))
    counts = dict(buildings["priority"].value_counts().iter_rows())
    print(_COUNT(lang, buildings=buildings.height, schools=assessment.schools.height))
    print("  ".join(f"{c.label(lang)}: {counts.get(c.code, 0)}" for c in results.PRIORITY.choices))
    print()
    for row in buildings.filter(pl.col("rank") <= TOP).sort("rank").iter_rows(named=True):
        names = dict.fromkeys(filter(None, (row["id"], row["school_name"], row["name"])))
        priority = results.PRIORITY.choice_label(row["priority"])(lang).upper()
        print(plain(f"{row['rank']}. {priority}  {' · '.join(names)}"))
        print_wrapped(row["reasons"], indent="   ")
    print()
    print_problems(assessment.problems, lang)
    for text in (*assessment.options.caveats, DISCLAIMER):
        print_wrapped(text(lang))
    print_written(written, lang)
