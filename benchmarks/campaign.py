"""Merging a campaign: a country's registry, some thousands of surveys, and one more."""

from __future__ import annotations

import time
import uuid
from collections.abc import Callable
from pathlib import Path

import polars as pl

from sismaula.assessment.options import Options
from sismaula.hazard.places import places
from sismaula.web.office import Office
from sismaula.web.revision import Revision
from sismaula.web.storage import access, records, uploads
from sismaula.web.storage.store import Store, now

SCHOOLS, SURVEYS = 55_000, 2_000
BLOCK = {"structural_system": "unreinforced_masonry", "storeys": 1, "year_built": 1978, "occupants": 20}


def run(work: Path) -> dict[str, str]:
    number = pl.int_range(SCHOOLS, eager=True)
    registry = pl.DataFrame(
        {
            "school_id": "S" + number.cast(pl.String),
            "school_name": "Escuela " + number.cast(pl.String),
            "admin_code": places()["admin_code"].gather(number % places().height),
            "occupants": 30 + number % 500,
        }
    )
    with Store(work / "data") as store:
        registry.write_csv(path := store.folder / "registry.csv")
        uploads.put(store, path, uploads.Upload(uploads.content_id(path), path.name, now()))
        member, _ = access.join(store, access.create_link(store, "surveyor", "Team")[1], "key", "Surveyor")

        def survey(school: int) -> records.Record:
            blocks = [BLOCK | {"number": n, "name": f"Bloque {n}", "wall_damage": "moderate"} for n in (1, 2)]
            answers = {"school_id": f"S{school}", "school_name": "Escuela", "blocks": blocks}
            record, body = str(uuid.uuid4()), Revision(format=1, form="survey", answers=answers)
            records.save(store, member, record, str(uuid.uuid4()), body)
            return records.find(store, member, record)

        first, *_ = (survey(school) for school in range(SURVEYS))
        campaign = Office(store, Options()).campaign
        figures = {
            f"Reading and merging {SCHOOLS:,} schools and {SURVEYS:,} surveys": _timed(campaign.inventory)
        }
        campaign.result(first)
        last = survey(SURVEYS)
        return figures | {
            "Merging one more survey": _timed(campaign.inventory),
            "Its priority for the phone, in both languages": _timed(lambda: campaign.result(last)),
            "Coverage after it": _timed(campaign.states),
            "The list of schools for phones": _timed(campaign.schools),
        }


def _timed(job: Callable[[], object]) -> str:
    wall, cpu = time.perf_counter(), time.process_time()
    job()
    return f"{time.perf_counter() - wall:.2f} s ({time.process_time() - cpu:.2f} s of CPU)"
