"""An earthquake's shaking, from the arguments that may give it."""

from __future__ import annotations

from os import PathLike
from pathlib import Path

from sismaula.errors import InputError, check_choice, check_range
from sismaula.hazard.intensity import RELATIONS
from sismaula.hazard.shaking_limits import LIMITS
from sismaula.hazard.shaking_source import DESIGN_PGA, Source
from sismaula.i18n import Text
from sismaula.survey.model import InputFile

_ONE_SOURCE = Text("Give only one of: {names}.", "Indique solo uno de estos: {names}.")


def read_shaking(
    *,
    pga: float | None = None,
    mmi: float | None = None,
    shakemap: str | PathLike[str] | None = None,
    pga_column: str | None = None,
    mmi_column: str | None = None,
    intensity_relation: str = "worden",
) -> tuple[Source, list[InputFile]]:
    """With none of them, each building has its design PGA."""
    ways = {"pga": pga, "mmi": mmi, "shakemap": shakemap, "pga_column": pga_column, "mmi_column": mmi_column}
    if len(given := [name for name, value in ways.items() if value is not None]) > 1:
        raise InputError(_ONE_SOURCE, names=", ".join(given))
    check_choice("intensity_relation", intensity_relation, RELATIONS)
    check_range("pga", pga, *LIMITS["pga_g"])
    check_range("mmi", mmi, *LIMITS["mmi"])
    relation = RELATIONS[intensity_relation]
    if shakemap is not None:
        from sismaula.reading.shakemap import read_shakemap

        grid, file = read_shakemap(Path(shakemap))
        return Source(grid, relation=relation), [file]
    if (intensity := mmi or mmi_column) is not None:
        return Source(intensity, "mmi", relation), []
    return Source(next(v for v in (pga, pga_column, DESIGN_PGA) if v is not None), "pga_g", relation), []
