"""An uploaded file's tables, made fit to stand beside other files' and the phones' records."""

from __future__ import annotations

import hashlib
from pathlib import Path

import polars as pl

from sismaula.campaign.frames import NAMES, STRUCTURAL, Frames
from sismaula.errors import InputError
from sismaula.i18n import Lang, Text
from sismaula.methods.hirosawa.storeys import AREAS
from sismaula.reading.layout.sheet_roles import vocabulary
from sismaula.reading.meaning.mapping_file import MappingSource
from sismaula.reading.survey import read_survey, survey_from_frames
from sismaula.survey.catalog import FIELDS
from sismaula.survey.field import TABLE_NAMES, TableName
from sismaula.survey.model import Survey

NOT_BUILDINGS = Text(
    "{file} lists walls or storeys, which cannot be used without their buildings. Upload them together, in "
    "one workbook or one .zip.",
    "{file} trae muros o pisos, que no sirven sin sus edificios. Súbalos juntos, en un solo libro de Excel o "
    "un solo .zip.",
)
SET_ASIDE_MARK = "#ERROR"
_INVALID, _OPENINGS = pl.col("_invalid"), pl.col("openings_m")
#: The methods set aside a row that had an invalid cell. Stored, that cell is a mere blank, for which they
#: would assume a value. So the row is changed in a way that sets it aside again, in the workbook too.
_SET_ASIDE: dict[TableName, list[pl.Expr]] = {
    "walls": [
        pl.when(_INVALID)
        .then(pl.concat_str(pl.lit(SET_ASIDE_MARK), _OPENINGS, separator=" ", ignore_nulls=True))
        .otherwise(_OPENINGS)
        .alias("openings_m")
    ],
    "storeys": [pl.when(~_INVALID).then(name).alias(name) for name in AREAS],
}


def read_upload(path: Path, lang: Lang, mapping: MappingSource | None = None) -> Survey:
    """Refuses a lone table of walls or storeys, each of whose rows would be ranked as a building."""
    survey = read_survey(path, mapping=mapping, lang=lang)
    given = survey.given["buildings"]
    headers = [survey.origins["buildings"].headers.get(name, name) for name in given]
    recognised = {table: sum(bool(vocabulary(table).match(h)) for h in headers) for table in TABLE_NAMES}
    if recognised["buildings"] < max(recognised.values()) > 2:
        raise InputError(NOT_BUILDINGS, file=path.name)
    return survey


def uploaded_frames(survey: Survey) -> Frames:
    """The tables, with unique ids. Personal columns are in them, and are held back again before any job."""
    buildings = survey.buildings.with_columns(**survey.withheld).with_columns(id=_ids(survey.buildings))
    frames: Frames = {"buildings": _filled(buildings, *NAMES)}
    for table, set_aside in _SET_ASIDE.items():
        rows: pl.DataFrame = getattr(survey, table).drop_nulls("_building")
        rows = rows.with_columns(
            *set_aside,
            building_id=buildings["id"].gather(rows["_building"]),
        )
        frames[table] = _filled(rows, "building_id")
    return frames


def merged_survey(frames: Frames, lang: Lang) -> Survey:
    """Tables whose files have been read already. What was not used there is not taken for a field now."""
    filled = {table: frame for table, frame in frames.items() if frame.height}
    mapping: dict[str, object] = {
        table: {"ignore": [name for name in frame.columns if name not in FIELDS[table]]}
        for table, frame in filled.items()
    }
    return survey_from_frames(filled, mapping=mapping, lang=lang)


def without_contacts(frames: Frames) -> Frames:
    """A column that is not recognised may hold anything, such as a head teacher's number, so it goes too."""
    return {
        table: frame.select(n for n in frame.columns if n in FIELDS[table] and not FIELDS[table][n].private)
        for table, frame in frames.items()
    }


def _ids(buildings: pl.DataFrame) -> pl.Series:
    """A row's number means nothing outside its file, so rows that are only numbered go by their school."""
    ids, codes = buildings["id"], buildings["school_id"]
    if (ids == pl.int_range(1, len(ids) + 1, eager=True).cast(pl.String)).all():
        if not any(buildings[name].count() for name in STRUCTURAL):
            ids = codes.fill_null(_codes_from_names(buildings)).fill_null(ids)
        else:
            ids = codes.fill_null(ids).zip_with(codes.is_unique(), ids)
    own = pl.col("id")
    repeated = pl.format("{} #{}", own, own.cum_count().over(own))
    return ids.to_frame("id").select(pl.when(own.is_unique()).then(own).otherwise(repeated)).to_series()


def _codes_from_names(registry: pl.DataFrame) -> pl.Series:
    """Phones send these back, so they must name the same schools in the registry's next edition."""
    schools = registry.select(pl.coalesce("school_name", "name"), "admin_code", "latitude", "longitude")
    codes = [
        school[0] and f"R{hashlib.sha256(repr(school).encode()).hexdigest()[:10].upper()}"
        for school in schools.iter_rows()
    ]
    return pl.Series(codes, dtype=pl.String)


def _filled(frame: pl.DataFrame, *always: str) -> pl.DataFrame:
    """The columns that hold something, with choices as text."""
    used = (
        c.name for c in frame if c.name in always or (c.null_count() < c.len() and not c.name.startswith("_"))
    )
    return frame.select(used).with_columns(pl.col(pl.Enum).cast(pl.String))
