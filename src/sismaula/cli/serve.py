"""``sismaula serve``: the phone form and the coordinator's page."""

from __future__ import annotations

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from sismaula.cli.options import HAZARD, add_file
from sismaula.i18n import Lang, Text

if TYPE_CHECKING:
    from sismaula.assessment.options import Options
    from sismaula.web.storage.store import Store

HELP = Text(
    "collect surveys from phones and rank them as they arrive",
    "recibe encuestas desde teléfonos y las ordena a medida que llegan",
)
DATA = Path("sismaula-data")
_RUNNING = Text(
    "sismaula is running at {url}\nIts data are in {folder}. Stop it with Ctrl+C.",
    "sismaula está en marcha en {url}\nSus datos están en {folder}. Deténgalo con Ctrl+C.",
)
_NEW_LINK = Text(
    "To sign in as coordinator, open this link. Keep it like a password: it is shown only now.\n\n  {link}",
    "Para entrar como coordinación, abra este enlace. Guárdelo como una contraseña: solo se muestra "
    "ahora.\n\n  {link}",
)
_OLD_LINK = Text(
    "The coordinator's page is {url}/office\nIf you have lost your link, start again with --new-link.",
    "La página de coordinación es {url}/office\nSi perdió su enlace, inicie de nuevo con --new-link.",
)
_LOCAL = Text(
    "Only this computer can reach it. For phones, add --host, --cert, --key and --url (see "
    "docs/administrator/server.md).",
    "Solo este computador puede verlo. Para teléfonos, agregue --host, --cert, --key y --url (vea "
    "docs/administrator/server.md).",
)
_NO_HTTPS = Text(
    "Warning: without --cert, phones get neither offline use nor GPS, and links and surveys travel "
    "unencrypted.",
    "Advertencia: sin --cert, los teléfonos no tendrán modo sin señal ni GPS, y los enlaces y encuestas "
    "viajan sin cifrar.",
)
_CONSOLE = Text("Printed by sismaula serve", "Impreso por sismaula serve")


def add_storage(parser: ArgumentParser, lang: Lang) -> None:
    """Where the server's data are."""
    parser.add_argument(
        "--data",
        type=Path,
        default=DATA,
        metavar=Text("DIR", "CARPETA")(lang),
        help=Text(
            "the server's data folder (default: sismaula-data)",
            "carpeta de datos del servidor (por defecto: sismaula-data)",
        )(lang),
    )
    parser.add_argument(
        "--db",
        metavar="URL",
        help=Text(
            "postgresql://user@host/database (default: SQLite in the data folder)",
            "postgresql://usuario@servidor/base (por defecto: SQLite en la carpeta de datos)",
        )(lang),
    )


def add_assumptions(parser: ArgumentParser, lang: Lang) -> None:
    """The files that change how everything stored is assessed."""
    add_file(parser, "--spectrum", Text("as in assess", "como en assess"), lang)
    add_file(parser, "--hazard", HAZARD, lang)
    add_file(parser, "--policy", Text("as in assess", "como en assess"), lang)


def read_assumptions(args: Namespace) -> Options:
    from sismaula.assessment.files.option_files import read_options

    return read_options(policy=args.policy, spectrum=args.spectrum, hazard=args.hazard)


def configure(parser: ArgumentParser, lang: Lang) -> None:
    def address(text: str) -> str:
        if not re.fullmatch(r"https?://[^/?#@\s]+/?", text):
            raise ArgumentTypeError(
                Text(
                    "write it as https://name or https://name:port",
                    "escríbala como https://nombre o https://nombre:puerto",
                )(lang)
            )
        return text.rstrip("/")

    add_storage(parser, lang)
    parser.add_argument(
        "--host",
        default="127.0.0.1",
        metavar="H",
        help=Text(
            "address to listen on (default: this computer only)",
            "dirección en que escucha (por defecto: solo este computador)",
        )(lang),
    )
    parser.add_argument(
        "--port",
        type=int,
        default=8000,
        metavar="P",
        help=Text("port (default: 8000)", "puerto (por defecto: 8000)")(lang),
    )
    add_file(parser, "--cert", Text("certificate for HTTPS (PEM)", "certificado para HTTPS (PEM)"), lang)
    add_file(parser, "--key", Text("its private key (PEM)", "su clave privada (PEM)"), lang)
    parser.add_argument(
        "--url",
        type=address,
        help=Text("the address that links carry", "la dirección que llevan los enlaces")(lang),
    )
    add_assumptions(parser, lang)
    parser.add_argument(
        "--new-link",
        action="store_true",
        help=Text("print a new coordinator's link", "imprime un nuevo enlace de coordinación")(lang),
    )


def execute(args: Namespace, lang: Lang) -> int:
    from sismaula.web.app import create_app
    from sismaula.web.local import shut_doors
    from sismaula.web.server import listen
    from sismaula.web.storage.store import Store, sole_use

    options = read_assumptions(args)
    listener = listen(args.host, args.port, args.cert, args.key)
    with listener.socket, sole_use(args.data), Store(args.data, args.db) as store:
        app = create_app(store, options, url=args.url)
        url = args.url or listener.url
        lines = [_RUNNING(lang, url=url, folder=args.data.resolve())]
        if listener.is_local and not args.url:
            lines.append(_LOCAL(lang))
        elif not url.startswith("https:"):
            lines.append(_NO_HTTPS(lang))
        with store.explained():
            shut_doors(store)
            lines.append(_how_to_sign_in(store, url, args.new_link, lang))
        print("\n\n".join(lines), end="\n\n", flush=True)
        listener.serve(app)
    return 0


def _how_to_sign_in(store: Store, url: str, new_link: bool, lang: Lang) -> str:
    """A new link revokes the one printed before it, which may have been lost."""
    from sismaula.web.routes.access import join_url
    from sismaula.web.storage import access

    standing = [
        link for link in access.list_links(store) if link.role == "coordinator" and not link.revoked_at
    ]
    printed = [link for link in standing if link.label in (_CONSOLE.en, _CONSOLE.es)]
    if standing and not new_link:
        return _OLD_LINK(lang, url=url)
    for link in printed:
        access.revoke_link(store, link.id)
    _, secret = access.create_link(store, "coordinator", _CONSOLE(lang))
    return _NEW_LINK(lang, link=join_url(url, "coordinator", secret))
