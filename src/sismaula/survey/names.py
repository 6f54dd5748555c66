"""Comparing names as people write them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

#: What people write for a code that is missing. Both Polars and `re` read this pattern.
PLACEHOLDER_CODE = (
    r"(?i)^(?:[\W_]+|0[0.,]*|9{5,}|-9*1?|x{2,}|s\W?[cn]\W?|n\W?[ad]\W?|nan|none|ningun[oa]|pendiente|nuev[oa]"
    r"|(?:sin|no|por|en) (?:c[oó]d\w*\.?|tiene|registra|asignar|asignado|definir|tr[aá]mite|local|dane).*)$"
)
_FILLERS = frozenset({"de", "del", "el", "en", "la", "los", "las", "of", "the"})
_SAME_WORD = {
    **dict.fromkeys(("no", "nro", "num", "numero", "number", "cantidad", "cant"), "n"),
    "cod": "codigo",
    "nom": "nombre",
    "anio": "ano",
    "danos": "dano",
    "mpio": "municipio",
    "nazca": "nasca",
    "mamp": "mamposteria",
    "hormigon": "concreto",
    "albanileria": "mamposteria",
    "stories": "storeys",
    "story": "storey",
}


def words(text: str) -> list[str]:
    """The words of a text, in lower case and without accents."""
    plain = unicodedata.normalize("NFKD", text.replace("º", " ").replace("°", " ")).casefold()
    if not plain.isascii():
        plain = "".join(c for c in plain if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", plain)


@lru_cache(maxsize=16384)
def fold(text: str) -> str:
    """Letters and digits only, in lower case and without accents."""
    return "".join(words(text))


@lru_cache(maxsize=16384)
def gist(text: str) -> str:
    """Like `fold`, also without linking words and with one spelling of ``Nº``, ``Nro.`` and the like."""
    return "".join(_SAME_WORD.get(w, w) for w in words(text.replace("#", " n ")) if w not in _FILLERS)


def free_name(name: str, taken: Iterable[str], others: Iterable[str] = ()) -> str:
    """The name that an input column keeps beside the results, and beside the `others` of its table."""
    avoided = set(taken) | (set(others) - {name})
    while name in avoided:
        name = f"input_{name}"
    return name
