"""Pages that are one file: styles, scripts and data inside, and nothing fetched."""

from __future__ import annotations

import gzip
import re
from base64 import b64encode
from collections.abc import Sequence
from functools import cache
from hashlib import sha256
from html import unescape
from importlib.resources import files
from itertools import groupby
from pathlib import Path
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from sismaula.i18n import Lang
from sismaula.writing.atomic_files import write_text
from sismaula.writing.document import Block, Document, Figure, as_data, footer_text, stamp

_PHONE_LETTERS = 42
_POLICY = re.compile(r'<meta http-equiv="Content-Security-Policy" content="([^"]*)">')


@cache
def _templates() -> Environment:
    templates = Environment(
        loader=PackageLoader("sismaula.writing"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.globals["is_wide"] = _is_wide
    return templates


def _is_wide(headers: Sequence[str], rows: Sequence[Sequence[str]]) -> bool:
    """Whether a phone lacks room for a table, even with its texts broken into short lines."""

    def letters(cell: str) -> int:
        return max(*map(len, cell.split(" ")), min(len(cell) // 3, 16))

    return sum(max(map(letters, column)) + 1 for column in zip(headers, *rows, strict=True)) > _PHONE_LETTERS


@cache
def asset(name: str) -> str:
    return files("sismaula.writing").joinpath("assets", *name.split("/")).read_text(encoding="utf-8")


def packed(text: str) -> str:
    """Data for a page: compressed, and in an alphabet in which no name can close its ``<script>``."""
    return b64encode(gzip.compress(text.encode(), compresslevel=5, mtime=0)).decode()


def render_page(
    template: str,
    lang: Lang,
    *,
    title: str,
    subtitle: str = "",
    footer: str | None = None,
    styles: Sequence[str] = (),
    scripts: Sequence[str] = (),
    image_hosts: Sequence[str] = (),
    **values: object,
) -> str:
    """Render a template that extends ``page.html``. The page's own policy lets only `scripts` run."""
    hashes = (f"'sha256-{b64encode(sha256(script.encode()).digest()).decode()}'" for script in scripts)
    allowed = " ".join(hashes) or "'none'"
    policy = (
        f"default-src 'none'; script-src {allowed}; style-src 'unsafe-inline'; "
        f"img-src {' '.join(['data:', *image_hosts])}; base-uri 'none'; form-action 'none'"
    )
    return (
        _templates()
        .get_template(template)
        .render(
            lang=lang,
            title=title,
            subtitle=subtitle,
            footer=footer_text(footer, lang),
            stamp=stamp(),
            policy=policy,
            styles=[Markup(style) for style in (asset("page.css"), *styles)],
            scripts=[Markup(script) for script in scripts],
            **values,
        )
    )


def security_policy(page: str) -> str:
    """The ``Content-Security-Policy`` header under which a server should send a page made here."""
    declared = _POLICY.search(page)
    if declared is None:
        raise ValueError("not a page made by sismaula.reports")
    return f"{unescape(declared[1])}; frame-ancestors 'self'"


def in_runs(blocks: Sequence[Block], lang: Lang) -> list[tuple[bool, list[dict[str, Any]]]]:
    """Runs of blocks, and whether each is of figures, which go side by side."""
    runs = groupby(blocks, lambda block: isinstance(block, Figure))
    return [(figures, as_data(run, lang)) for figures, run in runs]


def to_html(document: Document) -> str:
    return render_page(
        "document.html",
        document.lang,
        title=document.title,
        subtitle=document.subtitle,
        footer=document.footer,
        runs=in_runs(document.blocks, document.lang),
    )


def write_html(path: Path, document: Document) -> None:
    write_text(path, to_html(document))
