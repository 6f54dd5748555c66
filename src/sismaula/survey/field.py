"""How a column is declared. The reader, checks, templates, forms and reference all derive from this."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from sismaula.i18n import Lang, Text

Kind = Literal["text", "code", "number", "integer", "choice", "boolean"]
TableName = Literal["buildings", "walls", "storeys"]
TABLE_NAMES: tuple[TableName, ...] = ("buildings", "walls", "storeys")


@dataclass(frozen=True)
class Choice:
    """An allowed answer: its stored code, its label and other ways people write it."""

    code: str
    label: Text
    aliases: tuple[str, ...] = ()


@dataclass(frozen=True)
class Field:
    """One column of an input or a result.

    Attributes:
        kind: ``code`` is text that may look like a number and must keep its zeros. ``boolean`` is for
            results; an input that is yes or no is a ``choice``.
        unit: the unit of the stored value, as people write it.
        limits: values outside are invalid. `positive` excludes zero too.
        typical: values outside are kept, with a warning.
        graded: the choices run from best to worst, but for those listed last and in `off_scale`.
        systems: the structural systems it is asked of; empty for all.
        technical: it takes an engineer to answer.
        private: personal data, left out of everything that is shared.
    """

    name: str
    kind: Kind
    label: Text
    help: Text | None = None
    unit: str = ""
    limits: tuple[float, float] | None = None
    positive: bool = False
    typical: tuple[float, float] | None = None
    choices: tuple[Choice, ...] = ()
    graded: bool = False
    off_scale: tuple[str, ...] = ()
    aliases: tuple[str, ...] = ()
    systems: tuple[str, ...] = ()
    technical: bool = False
    private: bool = False

    @property
    def codes(self) -> tuple[str, ...]:
        return tuple(choice.code for choice in self.choices)

    @property
    def grades(self) -> tuple[str, ...]:
        """The codes that can be compared, from best to worst."""
        return tuple(code for code in self.codes if self.graded and code not in self.off_scale)

    def heading(self, lang: Lang) -> str:
        """The label with its unit."""
        return f"{self.label(lang)} ({self.unit})" if self.unit else self.label(lang)

    def choice_label(self, code: str) -> Text:
        return self.choices[self.codes.index(code)].label


@dataclass(frozen=True)
class Group:
    """Fields that are asked and documented together."""

    key: str
    table: TableName
    title: Text
    fields: tuple[Field, ...]


def choice(code: str, en: str, es: str, *aliases: str) -> Choice:
    return Choice(code, Text(en, es), aliases)


def plain_choices(*codes: str) -> tuple[Choice, ...]:
    """Choices whose code is their label."""
    return tuple(Choice(code, Text.same(code)) for code in codes)


NO = choice("no", "No", "No", "n", "0", "false", "falso", "no tiene", "no presenta", "no hay")
YES = choice("yes", "Yes", "Sí", "y", "s", "1", "x", "true", "verdadero", "✓", "✔")
NO_YES = (NO, YES)
YES_NO = (YES, NO)
LEVELS = (
    choice("low", "Low", "Baja", "bajo"),
    choice("medium", "Medium", "Media", "medio"),
    choice("high", "High", "Alta", "alto"),
)
