"""Text files in the encodings that Windows, Excel and Notepad write."""

from __future__ import annotations

import codecs
import re
import tomllib
from pathlib import Path
from typing import Any

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.reading.sources.limits import checksum, read_bytes
from sismaula.survey.model import InputFile

BAD_TOML = Text(
    "{file} is not valid TOML at line {line}: {text}\nPut text in straight double quotes, write decimals "
    "with a point, and give each key once.",
    "{file} no es TOML válido en la línea {line}: {text}\nPonga los textos entre comillas dobles rectas, use "
    "punto decimal y no repita claves.",
)
GUESSED_ENCODING = Text(
    'The file is not in UTF-8 and was read as {encoding}. If its letters look wrong, save it as "CSV UTF-8".',
    'El archivo no está en UTF-8 y se leyó como {encoding}. Si sus letras salen mal, guárdelo como "CSV '
    'UTF-8".',
)

_MARKED = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
#: Excel's "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)".
_CODE_PAGES = ("Windows-1252", "IBM850", "Macintosh")
SPANISH = "áéíóúñÁÉÍÓÚÑü"
_PIECE = 1 << 16
_STRAY_BYTES = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}


def decode(data: bytes) -> str:
    """The text of a file in UTF-8, UTF-16, UTF-32 or a Western code page, without its byte-order mark."""
    return as_utf8(data)[0].decode("utf-8")


def as_utf8(data: bytes) -> tuple[bytes, Text | None]:
    """The same text in UTF-8, and a warning if its encoding is in doubt."""
    if wide := _wide_encoding(data):
        return data.decode(wide, "replace").encode("utf-8"), None
    data = data.removeprefix(codecs.BOM_UTF8)
    if data.isascii() or _is_utf8(data):
        return data, None
    if re.search(rb"\xc3[\xa0-\xbf]", data):  # UTF-8 into which something was pasted from Windows.
        text, page = data.decode("utf-8", "surrogateescape").translate(_STRAY_BYTES), "UTF-8 + Windows-1252"
    else:
        page = _code_page(data)
        text = data.decode(page, "replace")
    usual = page == _CODE_PAGES[0] and not re.search(rb"[\x80-\x9f\xa1-\xff]{4}", data)
    return text.encode("utf-8"), None if usual else GUESSED_ENCODING.fill(encoding=page)


def as_declared(data: bytes) -> bytes:
    """XML in UTF-8, if it is not so already and is in the encoding that it declares."""
    declared = re.match(rb"<\?xml[^>]*encoding=.([\w-]+)", data[:200])
    if not declared or _is_utf8(data):
        return data
    try:
        return data.decode(declared[1].decode()).encode()
    except (LookupError, ValueError):
        return data


def read_text(path: Path) -> str:
    return decode(read_bytes(path))


def load_toml(path: Path) -> tuple[dict[str, Any], InputFile]:
    """The content of a TOML file, and its checksum."""
    data = read_bytes(path)
    lines = re.split(r"\r\n|\r|\n", decode(data))
    try:
        return tomllib.loads("\n".join(lines)), checksum(path.name, data)
    except (ValueError, RecursionError) as error:
        found = re.search(r"at line (\d+)", str(error))
        line = min(int(found[1]), len(lines)) if found else len(lines)
        shown = "".join(filter(str.isprintable, lines[line - 1].strip()[:80]))
        raise InputError(BAD_TOML, file=path.name, line=line, text=shown) from error


def _is_utf8(data: bytes) -> bool:
    """Checked in pieces, which is several times quicker than building the whole text."""
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(data), _PIECE):
            decoder.decode(data[start : start + _PIECE], final=start + _PIECE >= len(data))
    except UnicodeDecodeError:
        return False
    return True


def _wide_encoding(data: bytes) -> str | None:
    if marked := next((name for mark, name in _MARKED if data.startswith(mark)), None):
        return marked
    head = data[:400]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 3 and min(even, odd) == 0:
        return "utf-16-be" if even else "utf-16-le"
    return None


def _code_page(data: bytes) -> str:
    """Windows' own, unless that leaves more stray signs than accents inside words."""
    inside_words = b"".join(re.findall(rb"(?<=[A-Za-z])[\x80-\xff](?=[A-Za-z])", data[:1_000_000]))
    spanish = {
        page: sum(letter in SPANISH for letter in inside_words.decode(page, "replace"))
        for page in _CODE_PAGES
    }
    as_windows = inside_words.decode(_CODE_PAGES[0], "replace")
    letters = sum("À" <= letter <= "ÿ" for letter in as_windows)
    signs = len(as_windows) - letters
    # A lone no-break space or curly apostrophe is no sign of another code page.
    unusual = set(as_windows) - set("\u00a0’–°º")
    return max(spanish, key=spanish.__getitem__) if unusual and signs > letters else _CODE_PAGES[0]
