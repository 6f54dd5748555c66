"""A document in the terminal. Figures and the signature box belong to the PDF only."""

from __future__ import annotations

import shutil
import textwrap

from sismaula.cli.terminal import plain, print_table
from sismaula.i18n import Lang
from sismaula.working import Step
from sismaula.writing import document as blocks

_UNDERLINES = {1: "=", 2: "-"}


def print_document(document: blocks.Document) -> None:
    _say(f"{document.title}: {document.subtitle}")
    for block in document.blocks:
        _print_block(block, document.lang)
    print()
    _say(blocks.footer_text(document.footer, document.lang))


def _say(text: str, first: str = "", rest: str = "") -> None:
    """Wrapped in a terminal; in a file or a pipe each line stays whole."""
    width = shutil.get_terminal_size((10_000, 0)).columns - 1
    print(textwrap.fill(plain(text), max(width, 40), initial_indent=first, subsequent_indent=rest))


def _print_block(block: blocks.Block, lang: Lang) -> None:
    match block:
        case blocks.Heading(text, level):
            print(f"\n{plain(text)}")
            if level in _UNDERLINES:
                print(_UNDERLINES[level] * min(len(text), 79))
        case blocks.Paragraph(text):
            _say(text)
        case blocks.Callout(text, title):
            _say(f"{title}. {text}" if title else text)
        case blocks.Bullets(items):
            for item in items:
                _say(item, "- ", "  ")
        case blocks.Facts(pairs):
            for label, value in pairs:
                _say(f"{label}: {value}", "  ", "    ")
        case blocks.Table(headers, rows):
            print_table(headers, rows)
        case blocks.Steps(steps):
            for step in steps:
                _print_step(step, lang)


def _print_step(step: Step, lang: Lang) -> None:
    source = f"  [{step.source}]" if step.source else ""
    _say(f"{step.title(lang)}: {step.result(lang)}{source}", "  ", "    ")
    for line in filter(None, (step.formula, step.substituted)):
        _say(line, "      ", "        ")
