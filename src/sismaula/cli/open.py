"""``sismaula open``: the office on this computer, in the browser, signed in."""

from __future__ import annotations

import signal
import threading
from argparse import ArgumentParser, Namespace
from contextlib import ExitStack, suppress
from pathlib import Path

from sismaula.cli.serve import DATA, add_assumptions, read_assumptions
from sismaula.errors import InputError
from sismaula.i18n import Lang, Text

HELP = Text(
    "do the whole job in the browser, on this computer",
    "hace todo el trabajo en el navegador, en este computador",
)
_DATA = Text(
    "the data folder (default: sismaula-data, here if there is one, or else in your home folder)",
    "carpeta de datos (por defecto: sismaula-data, aquí si existe, o si no en su carpeta personal)",
)
_RUNNING = Text(
    "sismaula is opening in your browser. Leave this window open while you work, and close it to finish.\n"
    "Your data are kept in {folder}\n\n"
    "If the browser does not open, paste this address into it. Do not share it.\n\n  {link}\n",
    "sismaula se está abriendo en su navegador. Deje esta ventana abierta mientras trabaja y ciérrela al "
    "terminar.\nSus datos se guardan en {folder}\n\n"
    "Si el navegador no se abre, pegue en él esta dirección. No la comparta.\n\n  {link}\n",
)
_FOUND = Text(
    "sismaula was already running, and is opening in your browser. If it does not, open this file:\n  {page}",
    "sismaula ya estaba en marcha y se está abriendo en su navegador. Si no se abre, abra este archivo:\n"
    "  {page}",
)
_TOO_LATE = Text(
    "sismaula is already running on {folder}, and cannot take --policy, --spectrum or --hazard now. Close "
    "its window and start again.",
    "sismaula ya está en marcha en {folder} y ahora no puede recibir --policy, --spectrum ni --hazard. "
    "Cierre su ventana e inicie de nuevo.",
)


def configure(parser: ArgumentParser, lang: Lang) -> None:
    parser.add_argument("--data", type=Path, metavar=Text("DIR", "CARPETA")(lang), help=_DATA(lang))
    add_assumptions(parser, lang)


def execute(args: Namespace, lang: Lang) -> int:
    import webbrowser

    from sismaula.web import local
    from sismaula.web.app import create_app
    from sismaula.web.storage.store import Store, sole_use

    folder = args.data or (DATA if DATA.is_dir() else Path.home() / DATA)
    options = read_assumptions(args)
    with ExitStack() as stack:
        try:
            stack.enter_context(sole_use(folder))
        except InputError:
            if (page := local.running_door(folder)) is None:
                raise
            if options.files:
                raise InputError(_TOO_LATE, folder=folder) from None
            print(_FOUND(lang, page=page), flush=True)
            webbrowser.open(page.as_uri())
            return 0
        listener = local.listen_locally(folder)
        stack.enter_context(listener.socket)
        store = stack.enter_context(Store(folder))
        for name in ("SIGTERM", "SIGHUP"):  # Closing the window then ends it as Ctrl+C does.
            if hasattr(signal, name):
                number = getattr(signal, name)
                stack.callback(signal.signal, number, signal.signal(number, signal.default_int_handler))
        with suppress(KeyboardInterrupt):
            page, link = stack.enter_context(local.door(store, listener.url, lang))
            print(_RUNNING(lang, folder=folder.resolve(), link=link), flush=True)
            # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=(page.as_uri(),), daemon=True).start()
            listener.serve(create_app(store, options))
    return 0
