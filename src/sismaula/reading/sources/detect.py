"""Recognising a file by its content and reading its sheets."""

from __future__ import annotations

import re
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath
from zipfile import ZipFile

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.reading.sources.cell_grid import Sheet
from sismaula.reading.sources.data_frames import read_parquet
from sismaula.reading.sources.delimited import read_delimited, split_lines
from sismaula.reading.sources.limits import checksum, open_zip, read_bytes, unzip
from sismaula.reading.sources.text_files import as_utf8
from sismaula.survey.model import InputFile

NOT_A_TABLE = Text(
    "{file} holds no table that can be read. Save it as XLSX, ODS, CSV, GeoJSON, GeoPackage or Parquet.",
    "{file} no contiene una tabla legible. Guárdelo como XLSX, ODS, CSV, GeoJSON, GeoPackage o Parquet.",
)

#: In a folder or an archive, only files with these endings are opened.
TABLE_SUFFIXES = (
    ".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".geojson", ".json", ".parquet",
    ".gpkg", ".shp",
)  # fmt: skip
_SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg")
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
_GEOPACKAGE, _SHAPEFILE = b"SQLite format 3\x00", b"\x00\x00\x27\x0a"
_CONTROL = bytes([*range(1, 9), *range(14, 26)])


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


def _sheets(data: bytes, file: str, path: Path | None) -> list[Sheet]:
    """`path` is None for a member of an archive."""
    name = PurePosixPath(file).stem
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")):
        archive = open_zip(data, file) if data.startswith(b"PK") else None
        if archive and not _WORKBOOK_PARTS & set(archive.namelist()):
            return _archived(archive, file) if path else []
        from sismaula.reading.sources.workbook import read_workbook

        return read_workbook(data, archive, file)
    if data.startswith(b"PAR1"):
        return [read_parquet(data, name, file)]
    if data.startswith((_GEOPACKAGE, _SHAPEFILE)):
        from sismaula.reading.sources.gis_layers import read_layers

        return read_layers(path, file) if path else _unpacked({"layer.gpkg": data}, file)
    text, doubt = as_utf8(data)
    sheets = _text_sheets(text, name, file)
    return [
        replace(sheet, doubts=(*sheet.doubts, (doubt, "warning"))) if doubt else sheet for sheet in sheets
    ]


def _text_sheets(text: bytes, name: str, file: str) -> list[Sheet]:
    head = text[:4000].lstrip()
    if head.startswith(b"%PDF") or len(head) - len(head.translate(None, _CONTROL)) > len(head) / 100:
        return []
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
        elif path.suffix.lower() in TABLE_SUFFIXES and (data := unzip(archive, member, file)).strip():
            sheets += _sheets(data, path.name, None)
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
