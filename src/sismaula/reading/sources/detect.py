"""Recognising a file by its content and reading its sheets."""

from __future__ import annotations

import re
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path, PurePath, PurePosixPath
from zipfile import ZipFile

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.reading.sources.cell_grid import Sheet
from sismaula.reading.sources.data_frames import read_parquet
from sismaula.reading.sources.dbase import is_dbase, read_dbase
from sismaula.reading.sources.delimited import read_delimited, split_lines
from sismaula.reading.sources.limits import checksum, open_zip, read_bytes, unzip
from sismaula.reading.sources.text_files import as_declared, as_utf8
from sismaula.survey.model import InputFile

NOT_A_TABLE = Text(
    "{file} holds no table that can be read. Save it as XLSX, ODS, CSV, DBF, GeoJSON, KML or GeoPackage.",
    "{file} no contiene una tabla legible. Guárdelo como XLSX, ODS, CSV, DBF, GeoJSON, KML o GeoPackage.",
)
NESTED = Text(
    "{file} is an archive within an archive, which is not opened. Unpack the outer one.",
    "{file} es un archivo comprimido dentro de otro, y no se abre. Descomprima el de afuera.",
)
BINARY = Text(
    "{file} is a binary file{kind} and holds no table that can be read. Export its table as XLSX or CSV.",
    "{file} es un archivo binario{kind} y no contiene una tabla legible. Exporte su tabla como XLSX o CSV.",
)

#: In a folder or an archive, only files with these endings are opened.
_TABLE_SUFFIXES = (
    ".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".geojson", ".json", ".parquet",
    ".gpkg", ".shp", ".dbf", ".kml", ".kmz",
)  # fmt: skip
_SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg")
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
_GEOPACKAGE, _SHAPEFILE = b"SQLite format 3\x00", b"\x00\x00\x27\x0a"
_CONTROL = bytes([*range(1, 9), *range(14, 26)])
_SIGNATURES = {
    rb"\s*%PDF": "PDF",
    rb"\x89PNG": "PNG",
    rb"\xff\xd8\xff": "JPEG",
    rb"Rar!\x1a": "RAR",
    rb"7z\xbc\xaf": "7-Zip",
    rb"\x1f\x8b": "gzip",
    rb"\$FL[23]@": "SPSS",
    rb"<stata_dta>": "Stata",
    rb"\x00\x01\x00\x00Standard ": "Access",
    rb"AC10[0-9]{2}\x00": "AutoCAD",
    rb"\x00\x00\x00.\n\tOSMHeader": "OpenStreetMap PBF",
}


@dataclass(frozen=True)
class Source:
    """`companions` are the other files of a shapefile."""

    sheets: tuple[Sheet, ...]
    file: InputFile
    companions: tuple[InputFile, ...] = ()


def read_sheets(path: Path) -> Source:
    """Every sheet, layer or table of a file that has any cells. A lone table is named after the file."""
    data = read_bytes(path)
    sheets = tuple(split_lines(sheet) for sheet in _sheets(data, path.name, path) if sheet.cells.width)
    if not sheets:
        raise InputError(NOT_A_TABLE, file=path.name)
    beside = [path.with_suffix(part) for part in (".dbf", ".prj") if data.startswith(_SHAPEFILE)]
    companions = tuple(checksum(other.name, read_bytes(other)) for other in beside if other.exists())
    return Source(sheets, checksum(path.name, data), companions)


def is_table(path: PurePath, beside: Iterable[PurePath]) -> bool:
    """By its name. The ``.dbf`` of a shapefile is read with its shapes."""
    if path.suffix.lower() == ".dbf":
        return not any(other.suffix.lower() == ".shp" and other.stem == path.stem for other in beside)
    return path.suffix.lower() in _TABLE_SUFFIXES


def _sheets(data: bytes, file: str, path: Path | None, code_page: bytes = b"") -> list[Sheet]:
    """`path` is None for a member of an archive. `code_page` is the ``.cpg`` file beside it there."""
    name = PurePosixPath(file).stem
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")):
        archive = open_zip(data, file) if data.startswith(b"PK") else None
        if archive and not _WORKBOOK_PARTS & set(archive.namelist()):
            if not path:
                raise InputError(NESTED, file=file)
            return _archived(archive, file)
        from sismaula.reading.sources.workbook import read_workbook

        return read_workbook(data, archive, file)
    if data.startswith(b"PAR1"):
        return [read_parquet(data, name, file)]
    if data.startswith((_GEOPACKAGE, _SHAPEFILE)):
        from sismaula.reading.sources.gis_layers import read_layers

        return read_layers(path, file) if path else _unpacked({"layer.gpkg": data}, file)
    if is_dbase(data):
        if path and (stated := path.with_suffix(".cpg")).is_file() and stated.stat().st_size:
            code_page = read_bytes(stated)
        return [read_dbase(data, name, file, code_page.decode("ascii", "ignore"))]
    if kind := next((kind for start, kind in _SIGNATURES.items() if re.match(start, data, re.DOTALL)), None):
        raise InputError(BINARY, file=file, kind=f" ({kind})")
    text, doubt = as_utf8(as_declared(data))
    sheets = _text_sheets(text, name, file)
    return [
        replace(sheet, doubts=(*sheet.doubts, (doubt, "warning"))) if doubt else sheet for sheet in sheets
    ]


def _text_sheets(text: bytes, name: str, file: str) -> list[Sheet]:
    head = text[:4000].lstrip()
    first_line = head[:200].split(b"\n")[0].rstrip(b"\x00")
    controls = len(head) - len(head.translate(None, _CONTROL))
    if (
        controls > len(head) / 100
        or len(first_line) - len(first_line.translate(None, _CONTROL + b"\x00")) > 3
    ):
        raise InputError(BINARY, file=file, kind="")
    if head.startswith(b"<") and re.search(rb"<(?:\w+:)?kml\b|<(?:Document|Folder|Placemark)\b", head):
        from sismaula.reading.sources.kml import read_kml

        return [read_kml(text, name, file)]
    if re.match(rb'\{\s*["}]|\[\s*[{\]]', head):
        from sismaula.reading.sources.gis_layers import read_json

        return [read_json(text.decode("utf-8"), name, file)]
    if re.match(rb"<[!?a-zA-Z][^>]*>", head):
        from sismaula.reading.sources.html_tables import read_html

        return read_html(text.decode("utf-8"), file)
    return [read_delimited(text, name, file)]


def _archived(archive: ZipFile, file: str) -> list[Sheet]:
    """The tables of a zipped folder."""
    members = {m: PurePosixPath(m) for m in archive.namelist() if not PurePosixPath(m).name.startswith(".")}
    sheets = []
    for member, path in members.items():
        if path.suffix.lower() == ".shp":
            parts = {
                f"layer{other.suffix.lower()}": unzip(archive, other_member, file)
                for other_member, other in members.items()
                if other.with_suffix("") == path.with_suffix("") and other.suffix.lower() in _SHAPEFILE_PARTS
            }
            sheets += [replace(sheet, name=path.stem) for sheet in _unpacked(parts, path.name)]
        elif (
            is_table(path, members.values()) and (data := unzip(archive, member, file)) and not data.isspace()
        ):
            stated = str(path.with_suffix(".cpg"))
            sheets += _sheets(
                data, path.name, None, unzip(archive, stated, file) if stated in members else b""
            )
    return sheets


def _unpacked(parts: dict[str, bytes], file: str) -> list[Sheet]:
    """The GIS library reads only from disk."""
    from sismaula.reading.sources.gis_layers import read_layers

    main = "layer.shp" if "layer.shp" in parts else "layer.gpkg"
    if not parts[main].startswith((_GEOPACKAGE, _SHAPEFILE)):
        return []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        for name, data in parts.items():
            (Path(folder) / name).write_bytes(data)
        return read_layers(Path(folder) / main, file)
