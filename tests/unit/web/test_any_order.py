"""Seeded campaigns, whose events reach the server in any order, with any clocks, and more than once.

The test keeps its own account of what was reported and cleared, and of each school's pupils.
"""

import copy
import json
import random
from dataclasses import dataclass, field

import pytest

from sismaula.survey.dangers import URGENT
from tests.unit.web.support import new_id, revision, rows

SEEDS = range(3)
#: Each school's blocks, and the pupils in each.
SCHOOLS = {"A1": {"Aulas": 200, "Comedor": 90, "Taller": 10}, "B2": {"Aulas": 35, "Cocina": 5}}
SIGNS = {
    "survey": {"wall_damage": ("none", "moderate", "severe"), "roof_damage": ("none", "severe")},
    "inspection": {"placard": ("green", "yellow", "red"), "inspection_collapse": ("none", "severe")},
}
GRAVE = {(sign.name, code) for sign in URGENT for code in sign.codes}
DATES = ("1970-01-01", "2026-08-10", "2026-08-11", "2091-01-01", "unknown")


@dataclass
class Draft:
    """A revision. `reports` tells who first gave each grave answer that it holds."""

    record: str
    body: dict
    reports: dict = field(default_factory=dict)
    id: str = field(default_factory=new_id)


def true_name(block):
    return (block.get("name") or "").split()[0].capitalize()


def deliver(chance, draft, phone, office):
    if chance.random() < 0.3:
        lines = [{"sismaula_export": 1}, {"record": draft.record, "revision": draft.id, "body": draft.body}]
        assert not office("POST", "/imports", content="\n".join(map(json.dumps, lines))).json()["unreadable"]
        return
    path, clock = f"/records/{draft.record}/revisions/{draft.id}", f"{chance.choice(DATES)}T08:00:00Z"
    if chance.choice([phone, office])("PUT", path, params={"clock": clock}, json=draft.body).is_error:
        office("PUT", path, json=draft.body).raise_for_status()  # The record was not the phone's.


def first_draft(chance):
    form, code = chance.choice(list(SIGNS)), chance.choice(list(SCHOOLS))
    names = chance.sample(list(SCHOOLS[code]), chance.randint(1, 2))
    blocks = [{"number": n, "name": chance.choice([name, name.upper()])} for n, name in enumerate(names, 1)]
    body = revision(*blocks, form=form, school_id=code, **{f"{form}_date": chance.choice(DATES)})
    return answered(chance, Draft(new_id(), body))


def answered(chance, draft):
    answers = draft.body["answers"]
    block, (name, codes) = (
        chance.choice(answers["blocks"]),
        chance.choice([*SIGNS[draft.body["form"]].items()]),
    )
    before, block[name] = block.get(name), chance.choice([*codes, codes[-1], "unknown"])
    if block[name] != before:
        draft.reports.pop(sign := (answers["school_id"], true_name(block), name), None)
        if (name, block[name]) in GRAVE:
            draft.reports[sign] = draft.id
    return draft


def edited(chance, parent):
    body = copy.deepcopy(parent.body) | {"replaces": [*parent.body["replaces"], parent.id]}
    draft, blocks = Draft(parent.record, body, dict(parent.reports)), body["answers"]["blocks"]
    block, change = (
        chance.choice(blocks),
        chance.choice(["answer", "answer", "occupants", "rename", "remove"]),
    )
    if change == "occupants":
        block["occupants"] = chance.randint(1, 50)
    elif change == "rename":
        block["name"] += " bis"
    elif change == "remove" and len(blocks) > 1:
        blocks.remove(block)
        draft.reports = {sign: by for sign, by in draft.reports.items() if sign[1] != true_name(block)}
    else:
        answered(chance, draft)
    return draft


def grave_signs(app):
    return {
        (row["school_id"], true_name(row), name)
        for row in rows(app).values()
        for name, code in GRAVE
        if row.get(name) == code
    }


def clear(office, code, block_name, name):
    while matters := [
        (block, matter)
        for block in office.school(code)["blocks"]
        for matter in block["matters"]
        if (true_name(block), matter["name"], matter["danger"]) == (block_name, name, True)
    ]:
        block, matter = matters[0]
        about = {"block_id": block["id"], "name": name, "overrules": matter["keys"], "note": "Repaired"}
        office.decide("answer", None, code, **about).raise_for_status()


@pytest.mark.parametrize("seed", SEEDS)
def test_no_uncleared_danger_ever_leaves_the_ranking(app, phone, office, seed):
    chance = random.Random(seed)
    drafts = [first_draft(chance) for _ in range(5)]
    for _ in range(18):
        drafts.append(edited(chance, chance.choice(drafts)))
    events = [*drafts, *chance.sample(drafts, 5), *["clear"] * 4, *["aside"] * 3, *["upload"] * 2]
    chance.shuffle(events)
    received, cleared, delivered = set(), set(), []
    for event in events:
        before = grave_signs(app)
        if event == "clear" and before:
            clear(office, *(sign := chance.choice(sorted(before))))
            cleared |= {report for report in received if report[0] == sign}
            assert sign not in grave_signs(app)
        elif event == "aside" and delivered:
            office("PATCH", f"/records/{chance.choice(delivered).record}", json={"set_aside": True})
        elif event == "upload":
            damage = chance.choice(["none", "severe"])
            table = f"id,school_id,name,wall_damage,note\nU1,A1,Aulas,{damage},{new_id()}\n"
            upload = office.upload(chance.choice(["a.csv", "b.csv"]), table.encode()).json()
            received |= {(("A1", "Aulas", "wall_damage"), upload["id"])} if damage == "severe" else set()
        elif isinstance(event, Draft):
            deliver(chance, event, phone, office)
            received |= event.reports.items()
            if event in delivered:
                assert grave_signs(app) == before
            delivered.append(event)
        assert {sign for sign, _ in received - cleared} <= grave_signs(app) <= {sign for sign, _ in received}
    uncleared = {sign[:2] for sign, _ in received - cleared}
    urgent = {(b["school_id"], true_name(b)) for b in office.ranking().values() if b["priority"] == "urgent"}
    assert received
    assert uncleared <= urgent


def visit(chance, code):
    """Some of a school's blocks, of which some are not counted. Only one who saw them all says so."""
    form, pupils = chance.choice(["survey", "survey", "inspection"]), SCHOOLS[code]
    names = chance.sample(list(pupils), chance.randint(1, len(pupils)))
    blocks = [
        {"number": n, "name": name, "occupants": chance.choice([pupils[name], pupils[name], None])}
        | {"structural_system": "timber", "wall_damage": chance.choice(["none", "severe"])}
        for n, name in enumerate(names, start=1)
    ]
    school = {
        "school_id": code,
        "all_blocks_seen": chance.choice(["yes" if len(names) == len(pupils) else "no", None]),
        "school_pupils": chance.choice([sum(pupils.values()), None]),
    }
    return Draft(new_id(), revision(*blocks, form=form, **school))


@pytest.mark.parametrize("seed", SEEDS)
def test_no_order_of_uploads_and_surveys_loses_or_doubles_a_schools_pupils(app, phone, office, seed):
    chance = random.Random(seed)
    totals = {code: sum(blocks.values()) for code, blocks in SCHOOLS.items()}
    visits = [visit(chance, chance.choice(list(SCHOOLS))) for _ in range(6)]
    uploads = {
        "registry": "school_id,school_name,occupants\nA1,Norte,300\nB2,Sur,40\n",
        "by shifts": "school_id,school_name,occupants\nA1,Norte,120\nA1,Norte,180\nB2,Sur,40\n",
        "no pupils": "school_id,school_name\nA1,Norte\nB2,Sur\n",
        "a survey": "school_id,name,structural_system,occupants\nA1,Taller,timber,10\n",
    }
    events = [*visits, *chance.sample(visits, 2), *uploads, "workbook", "aside", "aside"]
    chance.shuffle(events)
    listed, delivered = False, []
    for event in events:
        if isinstance(event, Draft):
            deliver(chance, event, phone, office)
            delivered.append(event)
        elif event in uploads:
            office.upload(f"{event}.csv", uploads[event].encode()).raise_for_status()
            listed |= event in ("registry", "by shifts")
        elif event == "workbook" and rows(app):
            office.upload("a.xlsx", office("GET", "/workbook").content).raise_for_status()
        elif event == "aside" and delivered:
            office("PATCH", f"/records/{chance.choice(delivered).record}", json={"set_aside": True})
        blocks = rows(app).values()
        for code, total in totals.items():
            counted = sum(
                row.get("occupants") or 0 for row in blocks if (row["school_id"] or row["id"]) == code
            )
            assert counted == total if listed else counted <= total
