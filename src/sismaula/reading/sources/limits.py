"""Opening files, archives and XML within stated limits."""

from __future__ import annotations

import hashlib
import io
import zipfile
import zlib
from pathlib import Path
from typing import TYPE_CHECKING

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.survey.model import InputFile

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

MAX_FILE_MB = 1000
MAX_UNPACKED_MB = 1000
MAX_ROWS = 10_000_000
MAX_COLUMNS = 2000
MAX_CELLS = 200_000_000
#: Workbooks and web pages are read cell by cell, which takes more memory.
MAX_SHEET_CELLS = 30_000_000
MAX_XML_TAGS = 10_000_000
MAX_XML_DEPTH = 100
_MB = 1_000_000

MISSING = Text("{file} does not exist. Check its name.", "{file} no existe. Revise el nombre.")
NOT_A_FILE = Text("{file} is not a file. Name a file.", "{file} no es un archivo. Indique un archivo.")
EMPTY = Text("{file} is empty. Save or export it again.", "{file} está vacío. Guárdelo o expórtelo de nuevo.")
UNREADABLE = Text(
    "Cannot read {file} ({reason}). Close it if another program has it open, and check that you may read it.",
    "No se puede leer {file} ({reason}). Ciérrelo si está abierto en otro programa y revise sus permisos.",
)
DAMAGED = Text(
    "{file} is damaged or incomplete. Open it in the program that made it and save it again.",
    "{file} está dañado o incompleto. Ábralo en el programa que lo creó y guárdelo de nuevo.",
)
TOO_LARGE = Text(
    "{file} is over the limit of {limit} {what}. Delete what is not needed, such as stray cells far from the "
    "table, or split it.",
    "{file} supera el límite de {limit} {what}. Borre lo que sobre, como celdas sueltas lejos de la tabla, o "
    "divídalo.",
)
ENTITIES = Text(
    "{file} declares XML entities or a document type, which are never expanded. Save it again without them.",
    "{file} declara entidades XML o un tipo de documento, que nunca se expanden. Guárdelo de nuevo sin "
    "ellos.",
)
BAD_XML = Text(
    "{file} is not well-formed XML (line {line}). Download or export it again.",
    "{file} no es XML bien formado (línea {line}). Descárguelo o expórtelo de nuevo.",
)


def read_bytes(path: Path) -> bytes:
    """The content of a file that exists, is not empty and is within the limit."""
    try:
        if not path.is_file():
            raise InputError(NOT_A_FILE if path.exists() else MISSING, file=path)
        _refuse_above(path.stat().st_size / _MB, MAX_FILE_MB, Text.same("MB"), path.name)
        data = path.read_bytes()
    except OSError as error:
        raise InputError(UNREADABLE, file=path, reason=error.strerror) from error
    if not data:
        raise InputError(EMPTY, file=path.name)
    return data


def checksum(name: str, data: bytes) -> InputFile:
    return InputFile(name, hashlib.sha256(data).hexdigest())


def check_shape(rows: int, columns: int, name: str, *, by_cell: bool = False) -> None:
    _refuse_above(rows, MAX_ROWS, Text("rows", "filas"), name)
    _refuse_above(columns, MAX_COLUMNS, Text("columns", "columnas"), name)
    _refuse_above(rows * columns, MAX_SHEET_CELLS if by_cell else MAX_CELLS, Text("cells", "celdas"), name)


def open_zip(data: bytes, name: str) -> zipfile.ZipFile:
    """An archive whose members add up to no more than the limit."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, ValueError, NotImplementedError) as error:
        raise InputError(DAMAGED, file=name) from error
    unpacked = sum(member.file_size for member in archive.infolist())
    _refuse_above(unpacked / _MB, MAX_UNPACKED_MB, Text("MB unpacked", "MB sin comprimir"), name)
    return archive


def unzip(archive: zipfile.ZipFile, member: str, name: str) -> bytes:
    """One member. No more is unpacked than the size that the archive states for it."""
    try:
        with archive.open(member) as file:
            return file.read(archive.getinfo(member).file_size + 1)
    except (zipfile.BadZipFile, zlib.error, KeyError, EOFError, RuntimeError, ValueError, OSError) as error:
        raise InputError(DAMAGED, file=name) from error


def parse_xml(data: bytes, name: str) -> Element:
    """The root element of a document that declares no entities."""
    from defusedxml import DefusedXmlException, ElementTree

    try:
        root: Element = ElementTree.fromstring(data, forbid_dtd=True)
    except DefusedXmlException as error:
        raise InputError(ENTITIES, file=name) from error
    except ElementTree.ParseError as error:
        raise InputError(BAD_XML, file=name, line=error.position[0]) from error
    except (ValueError, LookupError) as error:  # An encoding that the parser does not have.
        raise InputError(BAD_XML, file=name, line=1) from error
    return root


def parse_nested_xml(data: bytes, name: str) -> Element:
    """`parse_xml` for a document that may be of any size and is then walked to its full depth."""
    _refuse_above(data.count(b"<"), MAX_XML_TAGS, Text("XML tags", "etiquetas XML"), name)
    root = parse_xml(data, name)
    level, depth = [root], 1
    while level := [child for element in level for child in element]:
        depth += 1
        _refuse_above(depth, MAX_XML_DEPTH, Text("nested levels", "niveles anidados"), name)
    return root


def _refuse_above(amount: float, limit: int, what: Text, name: str) -> None:
    if amount > limit:
        raise InputError(TOO_LARGE, file=name, limit=f"{limit:,}".replace(",", " "), what=what)
