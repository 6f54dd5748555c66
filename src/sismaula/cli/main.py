"""The ``sismaula`` command.

Each command is a module with ``HELP``, ``configure(parser, lang)`` and ``execute(args, lang)``, which returns
the exit status. A module imports what it needs inside ``execute``, so that ``--help`` answers at once.
"""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from itertools import pairwise

from sismaula._version import __version__
from sismaula.cli.parser import Parser
from sismaula.errors import InputError
from sismaula.i18n import LANGUAGES, Lang, Text, system_language

COMMANDS = (
    "open",
    "demo",
    "assess",
    "explain",
    "template",
    "weights",
    "serve",
    "form",
    "backup",
    "restore",
    "pushover",
    "performance",
    "simulate",
    "scenario",
    "export",
    "plan",
    "backtest",
)
ABOUT = Text(
    "Which school buildings to fix first before an earthquake, and why. Start with: sismaula open",
    "Qué edificios escolares reforzar primero antes de un sismo, y por qué. Empiece con: sismaula open",
)
FILE_FAULT = Text(
    "Cannot use {file} ({reason}). Check its name, and close it if another program has it open.",
    "No se puede usar {file} ({reason}). Revise el nombre y ciérrelo si está abierto en otro programa.",
)
FAILED = 2
INTERRUPTED = 130
BROKEN_PIPE = 141


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command. Status 0: done; 1: done, but some cells were invalid; 2: nothing could be done."""
    words = list(sys.argv[1:] if argv is None else argv)
    lang = _language(words)
    parser = build_parser(lang)
    try:
        args = parser.parse_args(words)
    except SystemExit as stop:
        return int(stop.code or 0)
    if args.command is None:
        parser.print_help()
        return 0
    try:
        return int(args.execute(args, lang))
    except InputError as error:
        print(error.message(lang), file=sys.stderr)
    except OSError as error:
        if error.filename is None:
            raise
        print(FILE_FAULT(lang, file=error.filename, reason=error.strerror), file=sys.stderr)
    except KeyboardInterrupt:
        return INTERRUPTED
    return FAILED


def run() -> None:
    """The console script."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # A Windows code page cannot show every formula sign.
    try:
        status = main()
        sys.stdout.flush()
    except BrokenPipeError:  # The reader of a pipe, such as head, has had enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = BROKEN_PIPE
    sys.exit(status)


def build_parser(lang: Lang) -> Parser:
    parser = Parser(lang, prog="sismaula", description=ABOUT(lang))
    parser.add_argument(
        "--version",
        action="version",
        version=f"sismaula {__version__}",
        help=Text("show the version", "muestra la versión")(lang),
    )
    commands = parser.add_subparsers(
        dest="command", title=Text("commands", "comandos")(lang), metavar=Text("COMMAND", "COMANDO")(lang)
    )
    for name in COMMANDS:
        module = import_module(f"sismaula.cli.{name}")
        command = commands.add_parser(name, lang=lang, help=module.HELP(lang), description=module.HELP(lang))
        module.configure(command, lang)
        command.set_defaults(execute=module.execute)
    return parser


def _language(words: Sequence[str]) -> Lang:
    """The language is needed before parsing, because help and usage errors are translated too."""
    split = [
        part for word in words for part in (word.split("=", 1) if word.startswith("--lang=") else [word])
    ]
    asked = [value for flag, value in pairwise(split) if flag == "--lang"]
    return next((lang for lang in LANGUAGES if lang in asked[-1:]), None) or system_language()
