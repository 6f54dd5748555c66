"""A document as plain blocks, which `writing.html` and `writing.pdf` both render.

Every string is already in the document's language and is shown as it is, never read as markup.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from datetime import date
from typing import Any

from markupsafe import Markup

from sismaula._version import __version__
from sismaula.disclaimer import DISCLAIMER
from sismaula.i18n import Lang, Text
from sismaula.working import Step

_STEP_HEADERS = (
    Text("Step", "Paso"),
    Text("Formula and numbers", "Fórmula y valores"),
    Text("Result", "Resultado"),
    Text("Source", "Fuente"),
)
_SIGNED = Text("Reviewed by the engineer in charge", "Revisado por el profesional de ingeniería responsable")
_SIGNATURE_LINES = (
    Text("Name", "Nombre"),
    Text("Professional licence", "Matrícula profesional"),
    Text("Signature", "Firma"),
    Text("Date", "Fecha"),
)


@dataclass(frozen=True)
class Heading:
    """`level` is 1, 2 or 3, under the document's title."""

    text: str
    level: int = 1


@dataclass(frozen=True)
class Paragraph:
    text: str
    small: bool = False


@dataclass(frozen=True)
class Callout:
    """A boxed verdict or warning."""

    text: str
    title: str = ""
    colour: str = "#1f5f8b"


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Facts:
    """Labels and their values, in two columns where there is room."""

    pairs: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Table:
    """`numeric` lists the columns, from 0, that align right."""

    headers: Sequence[str]
    rows: Sequence[Sequence[str]]
    numeric: Sequence[int] = ()


@dataclass(frozen=True)
class Figure:
    """A chart from `writing.charts`."""

    svg: Markup
    caption: str = ""


@dataclass(frozen=True)
class Steps:
    steps: Sequence[Step]


@dataclass(frozen=True)
class Signature:
    """Room for the engineer's name, licence, signature and date."""


@dataclass(frozen=True)
class PageBreak:
    """What follows starts on a new page."""


Block = Heading | Paragraph | Callout | Bullets | Facts | Table | Figure | Steps | Signature | PageBreak


@dataclass(frozen=True)
class Document:
    """`footer` is on every page; None stands for the screening disclaimer."""

    title: str
    lang: Lang
    blocks: Sequence[Block]
    subtitle: str = ""
    footer: str | None = None


def footer_text(footer: str | None, lang: Lang) -> str:
    return DISCLAIMER(lang) if footer is None else footer


def stamp() -> str:
    """What made the document, and when."""
    return f"sismaula {__version__} · {date.today().isoformat()}"


def as_data(blocks: Iterable[Block], lang: Lang) -> list[dict[str, Any]]:
    """Blocks as dictionaries of text, each with its ``kind``."""
    return [{"kind": type(block).__name__.lower(), **_content(block, lang)} for block in blocks]


def _content(block: Block, lang: Lang) -> dict[str, Any]:
    if isinstance(block, Steps):
        rows = [(s.title(lang), s.formula, s.substituted, s.result(lang), s.source) for s in block.steps]
        return {"headers": [header(lang) for header in _STEP_HEADERS], "rows": rows}
    if isinstance(block, Signature):
        return {"title": _SIGNED(lang), "lines": [line(lang) for line in _SIGNATURE_LINES]}
    return {field.name: getattr(block, field.name) for field in fields(block)}
