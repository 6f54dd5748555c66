"""Documents as PDF. The Typst template is fixed and receives the document as JSON, so no text is markup."""

from __future__ import annotations

import json
from collections.abc import Mapping
from importlib.resources import files
from pathlib import Path

import typst

from sismaula.writing.atomic_files import write_bytes
from sismaula.writing.document import Document, as_data, footer_text, stamp


def typeset(template: str, data: Mapping[str, object]) -> bytes:
    """`data` through one of the Typst templates."""
    source = files("sismaula.writing").joinpath("templates", template).read_bytes()
    return typst.compile(source, sys_inputs={"document": json.dumps(data, default=list)})


def to_pdf(document: Document) -> bytes:
    data = {
        "title": document.title,
        "subtitle": document.subtitle,
        "lang": document.lang,
        "footer": footer_text(document.footer, document.lang),
        "stamp": stamp(),
        "blocks": as_data(document.blocks, document.lang),
    }
    return typeset("document.typ", data)


def write_pdf(path: Path, document: Document) -> None:
    write_bytes(path, to_pdf(document))
