"""A ranked list linked to a map. Assessments, scenarios and plans fill the page with their own data."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from types import SimpleNamespace
from typing import Any
from urllib.parse import urlsplit

import polars as pl
from markupsafe import Markup

from sismaula.i18n import Lang, Text
from sismaula.survey.columns import joined
from sismaula.writing import svg
from sismaula.writing.atlas_words import SUMMARISED, WORDS
from sismaula.writing.charts import number
from sismaula.writing.document import Block
from sismaula.writing.html import asset, in_runs, packed, render_page
from sismaula.writing.outlines import outlines
from sismaula.writing.overlay import Overlay

__all__ = ["Atlas", "Card", "Category", "Overlay", "Section", "render_atlas"]

MAX_LISTED = 60_000
STREET_TILES = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
_DETAILS_AT_ONCE = 1000
_SHOWN_WITHOUT_SCRIPTS = 100
_SCRIPTS = ("page", "list", "detail", "clusters", "names", "places", "map", "filters", "main")
_OPTIONAL = {
    **dict.fromkeys(
        ("name", "school_id", "school_name", "department", "municipality", "text", "figure", "link"),
        pl.String,
    ),
    "latitude": pl.Float64,
    "longitude": pl.Float64,
    "approximate_location": pl.Boolean,
    "occupants": pl.Int64,
}


@dataclass(frozen=True)
class Category:
    """A class of buildings. Its shape tells it apart where its colour cannot."""

    code: str
    label: str
    colour: str
    shape: svg.Shape = "circle"

    @property
    def icon(self) -> Markup:
        drawn = svg.marker(0, 0, self.shape, self.colour, 6)
        return svg.tag("svg", drawn, viewBox="-9 -9 18 18", class_="icon", aria_hidden="true")


@dataclass(frozen=True)
class Card:
    """`lines` are ``(label, column)``. `badge` names a column of category codes, `flag` one of text.

    Where the column `first` is not null, the card goes before the others.
    """

    title: str
    lines: Sequence[tuple[str, str]]
    badge: str | None = None
    flag: str | None = None
    first: str | None = None


@dataclass(frozen=True)
class Section:
    """Part of what an opened building shows. Null values are left out, and line breaks make a list."""

    title: str
    facts: Sequence[tuple[str, str]] = ()
    cards: Sequence[Card] = ()
    folded: bool = False

    def columns(self) -> Iterator[str]:
        yield from (column for _, column in self.facts)
        for card in self.cards:
            yield from filter(
                None, (card.badge, card.flag, card.first, *(column for _, column in card.lines))
            )


@dataclass(frozen=True)
class Atlas:
    """Texts are already translated.

    Attributes:
        rows: every building, in list order. It needs ``id`` and ``category``, and may have ``name``,
            ``school_id``, ``school_name``, ``department``, ``municipality``, ``latitude``, ``longitude``,
            ``approximate_location`` (the point is its town's seat), ``occupants``, ``text`` (its sentence),
            ``figure`` (a short value) and ``link`` (to its survey).
        categories: worst first. `category_label` names them together, "Priority" by default.
        filters: ``(label, column)`` of drop-downs besides place and category.
        before, after: blocks above the totals and under the map.
        full_list: the file that holds the rows that do not fit.
        details_from_frame: the page holds no details, and asks its frame's ``detailsOf(id, row)`` for those
            of the building that is opened.
    """

    title: str
    lang: Lang
    rows: pl.DataFrame
    categories: Sequence[Category]
    subtitle: str = ""
    headline: str = ""
    category_label: str = ""
    notices: Sequence[str] = ()
    filters: Sequence[tuple[str, str]] = ()
    sections: Sequence[Section] = ()
    before: Sequence[Block] = ()
    after: Sequence[Block] = ()
    overlay: Overlay | None = None
    footer: str | None = None
    full_list: str = "buildings.csv"
    details_from_frame: bool = False


def render_atlas(atlas: Atlas) -> str:
    lang, total = atlas.lang, atlas.rows.height
    rows = atlas.rows.with_columns(
        (pl.col(name) if name in atlas.rows.columns else pl.lit(None)).cast(kind).alias(name)
        for name, kind in _OPTIONAL.items()
    )
    listed = _for_list(rows.head(MAX_LISTED), atlas)
    words = {key: text(lang) for key, text in WORDS.items()}
    cut = SUMMARISED(lang, total=number(total), listed=number(MAX_LISTED), file=atlas.full_list)
    filters = [
        (words["department"], "department"),
        (words["municipality"], "place"),
        *((label, f"filter{i}") for i, (label, _) in enumerate(atlas.filters)),
    ]
    settings = {
        "words": words,
        "categories": [asdict(category) | {"icon": category.icon} for category in atlas.categories],
        "sections": [asdict(section) for section in atlas.sections],
        "overlay": atlas.overlay.for_map() if atlas.overlay else None,
        "total": total,
        "detailsAtOnce": _DETAILS_AT_ONCE,
        "detailsFromFrame": atlas.details_from_frame,
        "tiles": STREET_TILES,
    }
    tiles = urlsplit(STREET_TILES)
    return render_page(
        "atlas.html",
        lang,
        title=atlas.title,
        subtitle=atlas.subtitle,
        footer=atlas.footer,
        styles=[asset("vendor/leaflet/leaflet.css"), asset("atlas/atlas.css")],
        scripts=_scripts(),
        image_hosts=[f"{tiles.scheme}://{tiles.netloc}"],
        atlas=atlas,
        words=SimpleNamespace(**words),  # On a dict, the template's words.clear would be the method.
        settings=settings,
        category_label=atlas.category_label or Text("Priority", "Prioridad")(lang),
        notices=[*atlas.notices, *([cut] if total > MAX_LISTED else [])],
        totals=list(_totals(rows, atlas)),
        filters=[(label, name) for label, name in filters if listed[name].n_unique() > 1],
        first=listed.head(_SHOWN_WITHOUT_SCRIPTS).to_dicts(),
        before=in_runs(atlas.before, lang),
        after=in_runs(atlas.after, lang),
        packed={
            **_rows(listed),
            "outlines": packed(json.dumps(outlines(listed, lang), separators=(",", ":"))),
            **({} if atlas.details_from_frame else _details(rows.head(MAX_LISTED), atlas)),
        },
    )


def _scripts() -> list[str]:
    leaflet = f"/*\n{asset('vendor/leaflet/LICENSE')}*/\n{asset('vendor/leaflet/leaflet.js')}"
    # The files share one scope, so those that are checked as modules lose their "export".
    own = re.sub(r"(?m)^export ", "", "\n".join(asset(f"atlas/{name}.js") for name in _SCRIPTS))
    return [leaflet, f'(() => {{\n"use strict";\n{own}}})();']


def _for_list(rows: pl.DataFrame, atlas: Atlas) -> pl.DataFrame:
    """``school`` numbers the schools from 0 in order of their first block."""
    position = pl.int_range(pl.len())
    alone = pl.col("school_id").is_null()
    first_block = pl.when(alone).then(position).otherwise(pl.col("_at").min().over("school_id"))
    codes = {category.code: i for i, category in enumerate(atlas.categories)}
    located = pl.col("latitude").is_not_null() & pl.col("longitude").is_not_null()
    school_name = pl.col("school_name").first(ignore_nulls=True).over("school_id")
    return rows.with_columns(_at=position).select(
        pl.col("id").cast(pl.String),
        "name",
        "school_id",
        "department",
        "occupants",
        "text",
        "figure",
        *(pl.when(located).then(pl.col(name).round(6)).alias(name) for name in ("latitude", "longitude")),
        *(pl.col(name).cast(pl.String).alias(f"filter{i}") for i, (_, name) in enumerate(atlas.filters)),
        approximate=located & pl.col("approximate_location").fill_null(False),
        school=first_block.rank("dense") - 1,
        school_name=pl.when(alone).then("school_name").otherwise(school_name),
        place=joined([pl.col("municipality"), pl.col("department")], ", "),
        category=pl.col("category").cast(pl.String).replace_strict(codes, return_dtype=pl.Int32),
    )


def _details(rows: pl.DataFrame, atlas: Atlas) -> dict[str, str]:
    """In batches that the page unpacks only when one of their buildings is opened."""
    names = dict.fromkeys(["link", *(name for section in atlas.sections for name in section.columns())])
    coded, texts = _coded(rows.select(pl.col(list(names)).cast(pl.String)))
    batches = {f"details{i}": _packed_columns(b) for i, b in enumerate(coded.iter_slices(_DETAILS_AT_ONCE))}
    return {**batches, "details_texts": texts}


def _rows(listed: pl.DataFrame) -> dict[str, str]:
    coded, texts = _coded(listed)
    return {"rows": _packed_columns(coded), "rows_texts": texts}


def _coded(frame: pl.DataFrame) -> tuple[pl.DataFrame, str]:
    """In a long table, a column that repeats its texts holds their positions in a list, packed apart."""
    long = frame.select(pl.col(pl.String)) if frame.height > _DETAILS_AT_ONCE else pl.DataFrame()
    distinct = (column.drop_nulls().unique(maintain_order=True) for column in long)
    texts = {values.name: values for values in distinct if 0 < 4 * values.len() < frame.height}
    coded = frame.with_columns(
        pl.col(name).cast(pl.Enum(values)).to_physical() for name, values in texts.items()
    )
    return coded, packed(json.dumps({name: values.to_list() for name, values in texts.items()}))


def _packed_columns(frame: pl.DataFrame) -> str:
    return packed(frame.select(pl.all().implode()).write_ndjson())


def counted(key: str, n: int, lang: Lang) -> str:
    """One of the page's words that has a singular and a plural, with its number."""
    return WORDS[key](lang).split("|")[n != 1].format(n=number(n))


def _totals(rows: pl.DataFrame, atlas: Atlas) -> Iterator[dict[str, Any]]:
    lang = atlas.lang
    for category in atlas.categories:
        people = rows["occupants"].filter(rows["category"].cast(pl.String) == category.code)
        known, unknown = people.count(), people.null_count()
        yield {
            "category": category,
            "count": number(people.len()),
            "unit": counted("unit", people.len(), lang),
            "people": counted("people", int(people.sum()), lang) if known else "",
            "unknown": unknown and (counted("uncounted", unknown, lang) if known else WORDS["unknown"](lang)),
        }
