"""The error raised for anything that a user can put right."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from sismaula.i18n import Lang, Text

_MISSING_EXTRA = Text(
    '{feature} needs the "{extra}" extra. From the sismaula folder, run: pip install ".[{extra}]"',
    '{feature} necesita el complemento "{extra}". Desde la carpeta de sismaula, ejecute: '
    'pip install ".[{extra}]"',
)
_OUT_OF_RANGE = Text(
    "{name} = {value} is not valid. Give a number from {low} to {high}.",
    "{name} = {value} no es válido. Indique un número de {low} a {high}.",
)
_NOT_A_CHOICE = Text(
    "{name} = {value} is not valid. Give one of: {choices}.",
    "{name} = {value} no es válido. Indique uno de estos: {choices}.",
)


class InputError(Exception):
    """Nothing could be done with the input. The message names the cause and the remedy."""

    def __init__(self, text: Text, /, **values: object) -> None:
        self.text = text.fill(**values)
        super().__init__(self.text.en)

    def message(self, lang: Lang = "en") -> str:
        """The message in Spanish (``"es"``) or English (``"en"``)."""
        return self.text(lang)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.text,)


def missing_extra(extra: str, feature: Text) -> InputError:
    """The error for a feature whose optional dependencies are not installed."""
    return InputError(_MISSING_EXTRA, extra=extra, feature=feature)


def check_range(name: str, value: float | None, low: float, high: float) -> None:
    """For a job's argument. None stands for one that was not given."""
    if value is not None and not low <= value <= high:
        raise InputError(_OUT_OF_RANGE, name=name, value=value, low=f"{low:g}", high=f"{high:g}")


def check_choice(name: str, value: str | None, choices: Collection[str]) -> None:
    """For a job's argument. None stands for one that was not given."""
    if value is not None and value not in choices:
        raise InputError(_NOT_A_CHOICE, name=name, value=value, choices=", ".join(choices))
