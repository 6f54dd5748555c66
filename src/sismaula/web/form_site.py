"""The phone form's files: as the server gives them, and as a site for any HTTPS host, with no server."""

from __future__ import annotations

import hashlib
import io
import json
import zipfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.web.form_spec import form_spec
from sismaula.writing.atomic_files import write_bytes

Schools = Iterable[Mapping[str, Any]]

STATIC = Path(__file__).with_name("static")
PAGE = "index.html"
# Not the system's own table: on Windows it may call JavaScript plain text.
TYPES = {
    ".html": "text/html; charset=utf-8",
    ".css": "text/css; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".json": "application/json",
    ".webmanifest": "application/manifest+json",
    ".svg": "image/svg+xml",
    ".png": "image/png",
}
#: The site is public. Nothing else that is known of a school goes into it.
_PUBLISHED = (
    "school_id", "school_name", "school_codes", "country", "admin_code", "municipality", "latitude",
    "longitude", "pupils", "blocks", "team", "order", "state",
)  # fmt: skip
#: What the server says in headers, which a plain host does not send.
_OWN_HEADERS = (
    b"<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'self'; img-src 'self' blob:; "
    b"media-src 'self' blob:; object-src 'none'; base-uri 'none'\" />\n"
    b'    <meta name="robots" content="noindex" />\n    '
)
_ANOTHER_SITE = Text(
    "{folder} holds other files, which would be published or replaced. Choose a new folder with --out.",
    "{folder} contiene otros archivos, que se publicarían o se reemplazarían. Elija una carpeta nueva con "
    "--out.",
)


def static_files(*patterns: str) -> dict[str, bytes]:
    return {
        f"static/{path.relative_to(STATIC).as_posix()}": path.read_bytes()
        for pattern in patterns
        for path in sorted(STATIC.glob(pattern))
        if path.suffix in TYPES
    }


def form_files() -> dict[str, bytes]:
    """The form that sends to the server, by address within its folder."""
    return _with_worker(_sources(form_spec()))


def site_files(schools: Schools | None = None) -> dict[str, bytes]:
    """The form that hands its surveys over as files.

    Some hosts refuse a ``.webmanifest``, and some give no page for a folder's own address.
    """
    files = _sources(form_spec() | {"standalone": True})
    manifest = json.loads(files.pop("static/manifest.webmanifest"))
    files["static/manifest.json"] = _json(manifest | {"start_url": f"../{PAGE}"})
    files[PAGE] = (
        files[PAGE].replace(b".webmanifest", b".json").replace(b"<title>", _OWN_HEADERS + b"<title>")
    )
    files["static/schools.json"] = _json(
        [{key: school[key] for key in _PUBLISHED if school.get(key) is not None} for school in schools or ()]
    )
    return _with_worker(files)


def form_zip(schools: Schools | None = None) -> bytes:
    """The site, with its page at the top of the archive."""
    target = io.BytesIO()
    with zipfile.ZipFile(target, "w") as archive:
        for name, content in site_files(schools).items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16  # Once unpacked, the host's web server may read it.
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return target.getvalue()


def write_site(folder: Path, schools: Schools | None = None) -> None:
    """Into an empty folder, or over an earlier form. Hidden files, such as a repository's, are left alone."""
    files = site_files(schools)
    if not (folder / "static" / "js" / "main.js").is_file() and any(folder.glob("[!.]*")):
        raise InputError(_ANOTHER_SITE, folder=folder)
    for name, content in files.items():
        write_bytes(folder / name, content)


def _sources(spec: Mapping[str, Any]) -> dict[str, bytes]:
    files = static_files("js/*", "*")
    files[PAGE] = files.pop(f"static/{PAGE}")
    return files | {"static/form.json": _json(spec)}


def _with_worker(files: dict[str, bytes]) -> dict[str, bytes]:
    """The service worker holds a digest of the rest, so phones see any change. It comes last."""
    worker = files.pop("static/worker.js")
    build = hashlib.sha256(b"".join(files.values())).hexdigest()[:16]
    declared = f"const BUILD = {build!r};\nconst FILES = {json.dumps(list(files))};\n"
    return files | {"worker.js": declared.encode() + worker}


def _json(content: object) -> bytes:
    return json.dumps(content, ensure_ascii=False, separators=(",", ":"), allow_nan=False).encode()
