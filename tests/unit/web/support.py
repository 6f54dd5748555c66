"""Sample records, a phone that speaks the API, and a real server process."""

import io
import re
import subprocess
import sys
import uuid
import zlib
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

API = "/api/v1"
FILES = Path(__file__).with_name("files")
both_databases = pytest.mark.parametrize("database", ["sqlite", "postgresql"], indirect=True)
SCHOOL = {
    "school_name": "Escuela La Cascada",
    "school_id": "0536801",
    "country": "CO",
    "admin_code": "05368",
    "latitude": 5.791,
    "longitude": -75.786,
    "contact_phone": "300 555 0100",
}
MASONRY = {
    "number": 1,
    "name": "Aulas",
    "occupants": 24,
    "storeys": 1,
    "year_built": 1978,
    "structural_system": "unreinforced_masonry",
    "plan_irregularity": "no",
    "vertical_irregularity": "none",
    "wall_damage": "moderate",
    "roof_damage": "none",
    "rural_location": "hillside",
    "rural_wall_connection": "bonded",
    "rural_roof_material": "clay_tile",
    "rural_roof_overhang": "resting",
    "rural_roof_ties": "one_way",
    "rural_roof_support": "on_walls",
    "rural_drainage": "poor",
    "walls": [{"number": 1, "length_m": 6.5, "height_m": 2.6, "wall_thickness_cm": 12, "carries": "roof"}],
}
FRAME = {
    "number": 2,
    "name": "Pabellón",
    "occupants": 120,
    "storeys": 2,
    "year_built": 1990,
    "plan_length_m": 25,
    "plan_width_m": 8,
    "structural_system": "rc_frame",
    "short_columns": "no",
    "wall_damage": "none",
    "column_count": 12,
    "column_front_cm": 30,
    "column_side_cm": 40,
    "brick_walls_along_m": 10,
    "brick_walls_across_m": 32,
    "brick_walls_cm": 15,
    "has_concrete_walls": "no",
}


def new_id():
    return str(uuid.uuid4())


def photo(width=64, height=48, seed=0, **options):
    """A JPEG of noise, which hardly compresses."""
    pixels = np.random.default_rng(seed).integers(0, 256, (height, width, 3), dtype=np.uint8)
    target = io.BytesIO()
    Image.fromarray(pixels).save(target, "JPEG", **options)
    return target.getvalue()


def refusal(response):
    return response.status_code, response.json()["code"]


def declared(content, kind="image/jpeg"):
    return {"type": kind, "size": len(content), "crc32": f"{zlib.crc32(content):08x}"}


def revision(*blocks, files=None, form="survey", replaces=(), **school):
    """The body of a revision. `files` are photos by id, and go on the first block."""
    first, *others = blocks or (MASONRY, FRAME)
    return {
        "format": 1,
        "form": form,
        "replaces": list(replaces),
        "answers": SCHOOL | school | {"blocks": [first | {"photos": list(files or {})}, *others]},
        "media": {name: declared(content) for name, content in (files or {}).items()},
    }


def inspection(date, **answers):
    return revision({"number": 1, "name": "AULAS", **answers}, form="inspection", inspection_date=date)


def rows(app, lang="en"):
    """What goes into the assessment, by id."""
    buildings = app.state.context.office.campaign.inventory(lang).frames["buildings"]
    return {row["id"]: row for row in buildings.to_dicts()}


def column(app, name):
    return {block: row.get(name) for block, row in rows(app).items()}


def downloaded(office, tmp_path, query="lang=es"):
    path = tmp_path / "downloaded.xlsx"
    path.write_bytes(office("GET", f"/workbook?{query}").raise_for_status().content)
    return path


class Phone:
    """An HTTP client that has joined by a link."""

    def __init__(self, client, link, name="Docente"):
        self.client, self.device, self.name = client, new_id(), name
        self.join(link).raise_for_status()

    def __call__(self, method, path, **options):
        return self.client.request(method, API + path, **options)

    def get(self, path):
        return self("GET", path).raise_for_status().json()

    def join(self, link):
        secret = link.split("#join=")[-1]
        return self("POST", "/session", json={"link": secret, "device": self.device, "name": self.name})

    def invite(self, role="surveyor"):
        return self("POST", "/links", json={"role": role, "label": "Equipo"}).raise_for_status().json()

    def declare(self, record, revision_id, body):
        return self("PUT", f"/records/{record}/revisions/{revision_id}", json=body)

    def piece(self, record, name, content, offset=0):
        headers = {"Content-Type": "application/octet-stream"}
        return self(
            "PUT", f"/records/{record}/media/{name}?offset={offset}", content=content, headers=headers
        )

    def send(self, body, files=None, record=None, revision_id=None):
        """Send a revision to the end, from wherever the server has got to. Returns both ids."""
        record, revision_id = record or new_id(), revision_id or new_id()
        for name, offset in (
            self.declare(record, revision_id, body).raise_for_status().json()["missing"].items()
        ):
            self.piece(record, name, files[name][offset:], offset).raise_for_status()
        assert self.declare(record, revision_id, body).json() == {"stored": True, "missing": {}}
        return record, revision_id

    def upload(self, name, content):
        return self("POST", "/uploads", params={"name": name, "lang": "en"}, content=content)

    def school(self, code=SCHOOL["school_id"]):
        return (
            self("GET", "/review/school", params={"school_id": code, "lang": "en"}).raise_for_status().json()
        )

    def decide(self, kind, value, code=SCHOOL["school_id"], **more):
        return self(
            "PUT", f"/decisions/{new_id()}", json={"kind": kind, "school_id": code, "value": value, **more}
        )

    def settle(self, name, value, code=SCHOOL["school_id"], note="Repaired"):
        """Decide the first of a school's matters that is about this question."""
        block, matter = next(
            (block, matter)
            for block in self.school(code)["blocks"]
            for matter in block["matters"]
            if matter["name"] == name
        )
        about = {"block_id": block["id"], "name": name, "overrules": matter["keys"], "note": note}
        return self.decide("answer", value, code, **about)

    def ranking(self):
        return {block["id"]: block for block in self.get("/ranking?lang=en")}


class Server:
    """``sismaula serve`` on a free loopback port, which it keeps when it is started again."""

    def __init__(self, folder, *options):
        self.folder, self.options, self.port, self.link = folder, options, 0, None

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.kill()

    def start(self, *more):
        words = ["serve", "--lang", "en", "--data", self.folder, "--port", self.port, *self.options, *more]
        command = [sys.executable, "-m", "sismaula", *map(str, words)]
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8", errors="replace")
        self.printed = ""
        while not re.search("#join=|--new-link", self.printed):
            line = self.process.stdout.readline()
            assert line, f"The server stopped after printing: {self.printed}"
            self.printed += line
        self.url = re.search(r"running at (\S+)", self.printed)[1]
        self.port = int(self.url.rpartition(":")[2])
        if link := re.search(r"\S+#join=\S+", self.printed):
            self.link = link[0]

    def kill(self):
        self.process.kill()
        self.process.wait()
        self.process.stdout.close()
