"""dBASE and FoxPro tables (DBF), in which Peru publishes its register of schools.

Records have a fixed width, so a column is a slice of one array. The libraries read cell by cell and trust the
code page in the header, which is often blank or wrong.
"""

from __future__ import annotations

import codecs
import re
import struct
from dataclasses import dataclass

import numpy as np
import polars as pl
from numpy.typing import NDArray

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.reading.sources.cell_grid import Sheet, grid
from sismaula.reading.sources.limits import DAMAGED, check_shape
from sismaula.reading.sources.text_files import SPANISH

DELETED = Text(
    "Records that the file marks as deleted are left out: {n}.",
    "Se omiten los registros que el archivo marca como borrados: {n}.",
)
UNREAD = Text(
    "These columns are memos or of another type that is not read: {names}. Export as CSV to keep them.",
    "Estas columnas son memos o de otro tipo que no se lee: {names}. Exporte a CSV para conservarlas.",
)

_VERSIONS = b"\x03\x30\x31\x32\x43\x63\x83\x8b\xcb\xf5\xfb"
_BLOCK = 32
#: By the header's language driver.
_CODE_PAGES = {
    0x01: "cp437", 0x02: "cp850", 0x03: "cp1252", 0x04: "mac_roman", 0x14: "cp850", 0x1B: "cp437",
    0x24: "cp860", 0x36: "cp850", 0x37: "cp850", 0x57: "cp1252", 0x58: "cp1252", 0x59: "cp1252",
    0x64: "cp852", 0x65: "cp866", 0x6B: "cp857", 0xC8: "cp1250", 0xC9: "cp1251", 0xCA: "cp1254",
    0xCB: "cp1253",
}  # fmt: skip
#: The pages that programs state by default, whatever they then write.
_WESTERN = ("cp1252", "cp850", "cp437")
_BINARY = {("I", 4): ("<i4", 1), ("B", 8): ("<f8", 1), ("Y", 8): ("<i8", 10_000)}
_SAMPLE_ROWS = 2000
_Bytes = NDArray[np.uint8]


@dataclass(frozen=True)
class _Column:
    name: bytes
    kind: str
    cells: _Bytes


def is_dbase(data: bytes) -> bool:
    """The format has no signature: a version, then a first field with a name and a type."""
    return (
        data[0] in _VERSIONS
        and bool(re.match(rb"[^\x00-\x1f].{10}[A-Z]", data[32:44], re.S))
        and 0 in data[4:32]
    )


def read_dbase(data: bytes, name: str, file: str, stated: str = "") -> Sheet:
    """`stated` is the text of the ``.cpg`` file beside it. A record is a row, numbered from 1."""
    count, start, width = struct.unpack_from("<IHH", data, 4)
    check_shape(count, max(start // _BLOCK - 1, 1), file)
    if not width or len(data) < start + count * width:
        raise InputError(DAMAGED, file=file)
    records = np.frombuffer(data, np.uint8, count * width, start).reshape(count, width)
    columns = _columns(data[_BLOCK:start], records, file)
    page = _code_page(columns, _named_page(stated) or _CODE_PAGES.get(data[29], _WESTERN[0]))
    live = pl.Series(records[:, 0] != ord("*"))
    headers, read, unread, numbers = list[str](), list[pl.Series](), list[str](), {}
    for column in columns:
        header = column.name.decode(page, "replace")
        if (values := _values(column, page)) is None:
            unread.append(header)
            continue
        values = values.filter(live)
        if column.kind in "NF":
            numbers[len(read)] = values.cast(pl.Float64, strict=False)
        headers.append(header)
        read.append(values)
    cells, binary = grid(read)
    doubts = [DELETED.fill(n=count - live.sum())] * (not live.all())
    doubts += [UNREAD.fill(names=", ".join(unread))] * bool(unread)
    return Sheet(
        name,
        file,
        cells,
        numbers | binary,
        tuple(headers),
        live.arg_true().cast(pl.Int64) + 1,
        doubts=tuple((doubt, "warning") for doubt in doubts),
    )


def _columns(descriptors: bytes, records: _Bytes, file: str) -> list[_Column]:
    columns, at = [], 1  # A record's first byte marks it as deleted.
    for start in range(0, len(descriptors) - _BLOCK + 1, _BLOCK):
        name, letter, size, decimals = struct.unpack_from("<11sB4xBB", descriptors, start)
        if name.startswith(b"\r"):
            break
        kind = chr(letter)
        if kind == "C" and at + size + 256 * decimals <= records.shape[1]:  # Clipper's long texts.
            size += 256 * decimals
        if kind != "0":  # FoxPro's own flags.
            columns.append(_Column(name.split(b"\x00")[0].strip(), kind, records[:, at : at + size]))
        at += size
    if not 0 <= records.shape[1] - at <= 1:
        raise InputError(DAMAGED, file=file)
    return columns


def _named_page(stated: str) -> str | None:
    name = re.sub(r"(?i)^(?:ansi |oem )?(?=[0-9]{3,4}$)", "cp", stated.strip()[:20])
    try:
        page = codecs.lookup(name).name
    except (LookupError, ValueError):
        return None
    return page if page in _CODE_PAGES.values() else None


def _code_page(columns: list[_Column], stated: str) -> str:
    """UTF-8 if the text is; else the stated page, unless another Western one gives more Spanish letters."""
    texts = (column.cells for column in columns if column.kind == "C" and column.cells.size)
    sample = b" ".join(cells[cells.max(axis=1) > 127][:_SAMPLE_ROWS].tobytes() for cells in texts)
    accents = sample.translate(None, bytes(range(128)))
    if 4 * sample.decode("utf-8", "replace").count("\ufffd") < len(accents):
        return "utf-8"
    pages = (stated, *_WESTERN) if stated in _WESTERN else (stated,)
    return max(pages, key=lambda page: sum(map(accents.decode(page, "replace").count, SPANISH)))


def _values(column: _Column, page: str) -> pl.Series | None:
    count, size = column.cells.shape
    if binary := _BINARY.get((column.kind, size)):
        return pl.Series(np.ascontiguousarray(column.cells).view(binary[0]).ravel() / binary[1])
    if column.kind not in "CNFDL":
        return None
    ended = np.zeros((count, size + 1), np.uint8)
    ended[:, :size] = np.maximum(column.cells, ord(" "))
    whole = pl.Series([ended.tobytes().decode(page, "replace")])
    text = whole.str.split("\x00").explode().head(count).str.strip_chars().replace("", None)
    if column.kind == "D":
        return text.str.replace(r"^([0-9]{4})([0-9]{2})([0-9]{2})$", "${1}-${2}-${3}")
    if column.kind == "L":
        answers = {**dict.fromkeys("TtYy", "true"), **dict.fromkeys("FfNn", "false")}
        return text.replace_strict(answers, default=None)
    if column.kind in "NF":  # A blank is written as asterisks, and a code as 60401.00000.
        return text.str.replace(r"^\*+$|\.0*$", "").replace("", None) if size else text
    return text
