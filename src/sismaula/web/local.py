"""The office on one's own computer: where it listens, and how its owner alone gets in.

Other users of a computer can read a command line, so the browser is never started with the link. It is
started with a file that only the owner can read, and that file leads to the link.
"""

from __future__ import annotations

import os
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from html import escape
from pathlib import Path

from sismaula.errors import InputError
from sismaula.i18n import Lang, Text
from sismaula.web.server import Listener, listen
from sismaula.web.storage import access
from sismaula.web.storage.store import INCOMING, Store

_LABEL = Text("This computer (sismaula open)", "Este computador (sismaula open)")
_PORT_FILE = "sismaula.port"
#: Whoever takes the data folder next clears this one, so a door that is there leads to a running office.
_DOOR = Path(f"{INCOMING}open", "sismaula.html")
_PAGE = """<!doctype html>
<html lang="es"><meta charset="utf-8"><title>sismaula</title>
<meta http-equiv="refresh" content="0; url={link}">
<p><a href="{link}">Abrir sismaula / Open sismaula</a></p></html>
"""
_STARTING_S = 5


def listen_locally(folder: Path) -> Listener:
    """On the last port if it is free, since a browser keeps its language and drafts by port."""
    remembered = folder / _PORT_FILE
    with suppress(OSError, ValueError, InputError):
        return listen("127.0.0.1", int(remembered.read_text(encoding="ascii")), None, None)
    listener = listen("127.0.0.1", 0, None, None)
    with suppress(OSError):
        remembered.write_text(listener.url.rpartition(":")[2], encoding="ascii")
    return listener


@contextmanager
def door(store: Store, url: str, lang: Lang) -> Iterator[tuple[Path, str]]:
    """The file to open, and the link in it. Both stop working when the office does."""
    known = shut_doors(store)
    if known:
        secret = access.renew_link(store, known[0])
    else:
        _, secret = access.create_link(store, "coordinator", _LABEL(lang))
    link, page = f"{url}/office#enter={secret}", store.folder.resolve() / _DOOR
    try:
        page.parent.mkdir(mode=0o700)
        partial = page.with_suffix(".partial")
        with open(partial, "x", encoding="utf-8", opener=lambda at, how: os.open(at, how, 0o600)) as file:
            file.write(_PAGE.format(link=escape(link)))
        partial.replace(page)
        yield page, link
    finally:
        shutil.rmtree(page.parent, ignore_errors=True)
        shut_doors(store)


def shut_doors(store: Store) -> list[str]:
    """Revoke the links of `door`, which an office that was killed leaves standing. Returns their ids."""
    own = [
        link.id
        for link in access.list_links(store)
        if link.role == "coordinator" and link.label in (_LABEL.en, _LABEL.es)
    ]
    for link_id in own:
        access.revoke_link(store, link_id)
    return own


def running_door(folder: Path) -> Path | None:
    """For a folder that is in use. None if that is by another command, such as ``serve``."""
    page, deadline = folder.resolve() / _DOOR, time.monotonic() + _STARTING_S
    while not page.exists():
        if time.monotonic() > deadline:
            return None
        time.sleep(0.1)
    return page
