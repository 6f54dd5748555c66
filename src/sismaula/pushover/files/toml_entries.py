"""Typed access to a TOML table, with errors that name the file, the key, the value and the remedy."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from difflib import get_close_matches
from typing import Any, TypeVar

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.pushover.quantities import Dimension, quantity

T = TypeVar("T")
Limits = tuple[float, float]

_AT = Text.same("{file}: {key}{value}: {problem}.")
_MISSING = Text("this is required. Add it", "este dato es obligatorio. Agréguelo")
_UNKNOWN = Text("no such key here. Use one of: {keys}", "aquí no existe esta clave. Use una de estas: {keys}")
_TYPO = Text(
    "no such key here. Did you mean {key}? Correct it",
    "aquí no existe esta clave. ¿Quiso decir {key}? Corríjala",
)
_RANGE = Text(
    "it is not between {low} and {high}. Check the number and its unit",
    "no está entre {low} y {high}. Revise el número y su unidad",
)
_ONE_OF = Text("write one of: {choices}", "escriba uno de estos: {choices}")
_NUMBER = Text("write a number without quotes", "escriba un número sin comillas")
_TEXT = Text("write a text in quotes", "escriba un texto entre comillas")
_TABLE = Text("write it as a table, under [{key}]", "escríbalo como tabla, bajo [{key}]")
_TABLES = Text("write each one under [[{key}]]", "escriba cada uno bajo [[{key}]]")
_EMPTY = Text("the list is empty. Fill it in or remove it", "la lista está vacía. Llénela o quítela")
_SHOWN: dict[Dimension, tuple[str, float]] = {
    "length": ("m", 1),
    "force": ("kN", 1),
    "stress": ("kPa", 1),
    "unit_weight": ("kN/m3", 1),
}


class Entries:
    """One table of a file. A `default` of None makes a key required; test for it with ``in``."""

    def __init__(self, content: Mapping[str, Any], file: str, path: str = "") -> None:
        self.content, self.file, self.path = content, file, path

    def __contains__(self, key: str) -> bool:
        return key in self.content

    def error(self, key: str, problem: Text) -> InputError:
        value = self.content.get(key)
        shown = "" if value is None or isinstance(value, dict) else f" = {value!s:.60}"
        name = ".".join(part for part in (self.path, key) if part)
        return InputError(_AT, file=self.file, key=name, value=shown, problem=problem)

    def allow(self, *keys: str) -> Entries:
        """A misspelt key must not pass for a missing one."""
        for key in self.content.keys() - set(keys):
            close = get_close_matches(key, keys, n=1, cutoff=0.75)
            raise self.error(key, _TYPO.fill(key=close[0]) if close else _UNKNOWN.fill(keys=", ".join(keys)))
        return self

    @contextmanager
    def blaming(self, key: str) -> Iterator[None]:
        """Name this key in any `InputError` raised inside."""
        try:
            yield
        except InputError as error:
            raise self.error(key, error.text) from None

    def raw(self, key: str, default: object = None) -> Any:
        if key not in self.content and default is None:
            raise self.error(key, _MISSING)
        return self.content.get(key, default)

    def table(self, key: str, *, required: bool = True) -> Entries:
        value = self.raw(key, None if required else {})
        path = f"{self.path}.{key}".lstrip(".")
        if not isinstance(value, dict):
            raise self.error(key, _TABLE.fill(key=path))
        return Entries(value, self.file, path)

    def tables(self, key: str, *, required: bool = False) -> list[Entries]:
        values = self.raw(key, None if required else [])
        if not isinstance(values, list) or not all(isinstance(value, dict) for value in values):
            raise self.error(key, _TABLES.fill(key=key))
        return [Entries(value, self.file, f"{key}[{n}]") for n, value in enumerate(values, start=1)]

    def items(self, key: str) -> list[Any]:
        """A list, or a lone value as a list of one."""
        value = self.raw(key)
        if value == []:
            raise self.error(key, _EMPTY)
        return value if isinstance(value, list) else [value]

    def text(self, key: str, default: str | None = None) -> str:
        value = self.raw(key, default)
        if not isinstance(value, str):
            raise self.error(key, _TEXT)
        return value.strip()

    def parsed(self, key: str, parse: Callable[[str], T]) -> T:
        text = self.text(key)
        with self.blaming(key):
            return parse(text)

    def choice(self, key: str, choices: Sequence[T], default: T | None = None) -> T:
        value = self.raw(key, default)
        with self.blaming(key):
            return one_of(value, choices)

    def choices(self, key: str, choices: Sequence[T]) -> list[T]:
        """The listed ones; all of them when the key is absent."""
        if key not in self:
            return list(choices)
        values = self.items(key)
        with self.blaming(key):
            return [one_of(value, choices) for value in values]

    def number(self, key: str, limits: Limits, default: float | None = None) -> float:
        value = self.raw(key, default)
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise self.error(key, _NUMBER)
        with self.blaming(key):
            return within(value, limits)

    def measure(self, key: str, dimension: Dimension, limits: Limits, default: float | None = None) -> float:
        if key not in self and default is not None:
            return default
        value = self.raw(key)
        with self.blaming(key):
            return measured(value, dimension, limits)


def measured(value: object, dimension: Dimension, limits: Limits) -> float:
    in_mpa = dimension == "stress" and limits[1] > 1000
    return within(quantity(value, dimension), limits, *(("MPa", 1000) if in_mpa else _SHOWN[dimension]))


def within(value: float, limits: Limits, unit: str = "", factor: float = 1) -> float:
    if not limits[0] <= value <= limits[1]:
        low, high = (f"{limit / factor:.6g} {unit}".strip() for limit in limits)
        raise InputError(_RANGE, low=low, high=high)
    return float(value)


def one_of(value: object, choices: Iterable[T]) -> T:
    """Case and quotes do not matter: ``"1"`` is 1 and ``"a"`` is ``"A"``."""
    listed = list(choices)
    exact = [choice for choice in listed if str(choice) == str(value)]
    for choice in exact or listed:
        if str(choice).lower() == str(value).strip().lower():
            return choice
    names = (str(choice).lower() if isinstance(choice, bool) else str(choice) for choice in listed)
    raise InputError(_ONE_OF, choices=", ".join(names))
