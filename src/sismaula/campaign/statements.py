"""What each source has said about a block, what coordinators have decided, and the answer that follows.

The worst answer that no coordinator has overruled is the one ranked. A sign of danger counts even once its
source no longer gives it.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from sismaula.campaign.answers import Block
from sismaula.campaign.worse import agree, badness, gravity
from sismaula.i18n import Text


@dataclass(frozen=True)
class Source:
    """A person or a file, and when the server received it."""

    by: str
    at: str
    record_id: str | None = None


@dataclass(frozen=True)
class Statement:
    """One answer from one source.

    Attributes:
        keys: a decision that names any of these overrules it. The first is its own.
        withdrawn: its source was since changed, replaced or set aside.
    """

    keys: tuple[str, ...]
    name: str
    value: Any
    source: Source
    withdrawn: bool = False


@dataclass(frozen=True, eq=False)
class Entry:
    """One source's word on one block.

    Attributes:
        kind: a ``school`` is an uploaded row for a whole school. One that is ``gone`` counts only for its
            `dangers`.
        key: tells it from every other entry, for good.
        dangers: every sign of danger that it has ever given.
        clashes: what its record's crossed edits have left open.
    """

    kind: Literal["survey", "inspection", "upload", "school", "gone"]
    key: str
    source: Source
    block: Block
    dangers: tuple[Statement, ...] = ()
    clashes: tuple[Text, ...] = ()

    def statements(self, name: str) -> list[Statement]:
        value = None if self.kind == "gone" else self.block.row.get(name)
        found = [replace(s, withdrawn=s.value != value) for s in self.dangers if s.name == name]
        if value is not None and all(statement.withdrawn for statement in found):
            found.append(Statement((f"{self.key}/{name}={value}",), name, value, self.source))
        return found


@dataclass(frozen=True)
class Decision:
    """What a coordinator did on purpose.

    Attributes:
        kind: ``answer`` gives question `name` a `value` in place of the statements that it `overrules`.
            ``complete`` says that the school has `value` blocks and no more, or takes that back with None.
            ``link`` makes a typed school the registry's school `value`, or undoes that with None.
            ``withdraw`` notes that the file `name`, and with it `value` blocks' signs of danger, was removed.
        was: the answer that was ranked until then.
    """

    id: str
    author: str
    decided_at: str
    kind: Literal["answer", "complete", "link", "withdraw"]
    school_id: str = ""
    school_name: str | None = None
    block: str | None = None
    name: str = ""
    value: Any = None
    was: Any = None
    overrules: Sequence[str] = ()
    note: str = ""


class Decisions:
    """All of them, oldest first, ready to look up."""

    def __init__(self, decisions: Iterable[Decision] = ()) -> None:
        self.all = list(decisions)
        self.names = {decision.name for decision in self.all}
        self.by_school: dict[str, list[Decision]] = defaultdict(list)
        self._by_key: dict[str, list[int]] = defaultdict(list)
        for at, decision in enumerate(self.all):
            self.by_school[decision.school_id].append(decision)
            for key in decision.overrules:
                self._by_key[key].append(at)

    def overruling(self, statements: Iterable[Statement]) -> list[Decision]:
        """The decisions that overrule any of them, and those that overrule these in turn."""
        keys = [key for statement in statements for key in statement.keys]
        found: set[int] = set()
        while keys:
            new = set(self._by_key.get(keys.pop(), ())) - found
            found |= new
            keys += (self.all[at].id for at in new)
        return [self.all[at] for at in sorted(found)]

    def value(self, kind: str, school_id: str) -> Any:
        """That of a school's last decision of a kind."""
        return next((d.value for d in reversed(self.by_school.get(school_id, [])) if d.kind == kind), None)


@dataclass(frozen=True)
class Verdict:
    """`statements` are those that still count, worst first, and `decisions` overruled the others."""

    name: str
    statements: list[Statement]
    decisions: list[Decision] = field(default_factory=list)

    @property
    def value(self) -> Any:
        return self.statements[0].value if self.statements else None

    @property
    def danger(self) -> bool:
        return gravity(self.name, self.value) > 0

    @property
    def held(self) -> bool:
        """It is a danger that no source gives any more."""
        return self.danger and all(s.withdrawn for s in self.statements if s.value == self.value)

    @property
    def rivals(self) -> list[Any]:
        """The milder answers that some source stands by."""
        standing = (s.value for s in self.statements if not s.withdrawn)
        return list(dict.fromkeys(value for value in standing if not agree(self.name, value, self.value)))

    @property
    def open(self) -> bool:
        return self.held or bool(self.rivals)


def judge(name: str, statements: list[Statement], decisions: Decisions) -> Verdict:
    applied = decisions.overruling(statements)
    own = [
        Statement((d.id,), name, d.value, Source(d.author, d.decided_at))
        for d in applied
        if d.value is not None
    ]
    counting = [
        statement
        for statement in (*statements, *own)
        if not decisions.overruling([statement])
        and (gravity(name, statement.value) or not statement.withdrawn)
    ]
    return Verdict(name, sorted(counting, key=lambda s: badness(name, s.value), reverse=True), applied)
