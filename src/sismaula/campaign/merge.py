"""One survey out of the phones' records and the uploaded files."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from sismaula.campaign.frames import SCHOOL, Frames, as_frames, stack, without
from sismaula.campaign.registry import Registry, TypedSchools
from sismaula.campaign.school_list import school_list
from sismaula.campaign.schools import School, merge_school
from sismaula.campaign.stacking import ADDED, Uploaded
from sismaula.campaign.statements import Decisions, Entry
from sismaula.i18n import Lang
from sismaula.survey.names import gist

#: The records' entries, in order of arrival, by the code of their school.
Visits = Mapping[str, Sequence[Entry]]


@dataclass(frozen=True)
class Inventory:
    """`records` gives the record behind each building id that has one."""

    frames: Frames
    records: dict[str, str]


class Merger:
    """Merges records into one set of uploads. A school is merged again only when it has news."""

    def __init__(self, uploaded: Uploaded) -> None:
        self.uploaded = uploaded
        self.registry = Registry(uploaded.frames["buildings"])
        self._merged: dict[str, tuple[object, School]] = {}
        self._matches: dict[Entry, list[dict[str, Any]]] = {}
        self._unvisited: dict[Lang, Frames] = {}

    def visits(self, entries: Iterable[Entry], decisions: Decisions) -> Visits:
        found, typed = defaultdict(list), TypedSchools()
        for entry in entries:
            row = entry.block.row
            code = self.registry.resolve(row["school_id"], row.get("admin_code"))
            if code not in self.registry.codes:
                code = typed.first_code(row)
            linked = decisions.value("link", row["school_id"]) or decisions.value("link", code)
            found[linked or code].append(entry)
        return dict(found)

    def schools(self, codes: Iterable[str], visits: Visits, decisions: Decisions) -> list[School]:
        news = {code: (visits.get(code), decisions.by_school.get(code)) for code in codes}
        stale = {code for code in news if code not in self._merged or self._merged[code][0] != news[code]}
        listed = self.uploaded.entries(stale) if stale else {}
        for code in stale:
            entries = [*listed.get(code, ()), *visits.get(code, ())]
            self._merged[code] = news[code], merge_school(code, entries, decisions, self.uploaded.ids)
        return [self._merged[code][1] for code in news]

    def offered(self, visits: Visits, codes: Iterable[str] | None = None) -> list[dict[str, Any]]:
        """The uploaded schools, or some, with the names of surveyed blocks, so that all name them alike."""
        listed, found = self.registry.listed, []
        for code in listed if codes is None else codes:
            entries = [entry for entry in visits.get(code, ()) if entry.kind != "gone"]
            if code not in listed:
                typed = school_list(as_frames([entry.block for entry in entries])["buildings"])
                found += [school | {"school_id": code} for school in typed[:1]]
            elif entries:
                names = [*listed[code]["blocks"], *filter(None, (e.block.row.get("name") for e in entries))]
                found.append(listed[code] | {"blocks": list({gist(name): name for name in names}.values())})
            else:
                found.append(listed[code])
        return found

    def matches(self, code: str, visits: Visits) -> list[dict[str, Any]]:
        """The uploaded schools that a typed one may be."""
        if code in self.registry.codes or code not in visits:
            return []
        entry = visits[code][0]
        if entry not in self._matches:
            self._matches[entry] = self.registry.matches(entry.block.row)
        return self._matches[entry]

    def inventory(self, visits: Visits, decisions: Decisions, lang: Lang) -> Inventory:
        if lang not in self._unvisited:
            frames, unsettled = self.uploaded.frames, sorted(self.uploaded.unsettled)
            plain = without(frames | {"buildings": frames["buildings"].drop(ADDED)}, SCHOOL.is_in(unsettled))
            merged = school_frames(self.schools(unsettled, {}, Decisions()), lang)
            self._unvisited[lang] = stack(merged, plain)
        codes = [*visits, *decisions.by_school]
        schools = self.schools(codes, visits, decisions)
        frames = stack(school_frames(schools, lang), without(self._unvisited[lang], SCHOOL.is_in(codes)))
        blocks = (block for school in schools for block in school.blocks)
        return Inventory(frames, {block.row["id"]: ids[0] for block in blocks if (ids := block.record_ids)})


def school_frames(schools: Iterable[School], lang: Lang) -> Frames:
    return as_frames([block.worded(lang) for school in schools for block in school.blocks])
