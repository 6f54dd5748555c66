"""``assess`` on a made-up ``Padron_web.dbf``: Peru's whole register of services, in code page 850."""

from __future__ import annotations

import struct
from pathlib import Path

import numpy as np
import polars as pl

from benchmarks.measure import SISMAULA, timed
from sismaula.hazard.places import seats

SERVICES = 180_000
#: Columns that are only carried along, with their widths, which are assumed.
_CARRIED = {
    "NIV_MOD": 2, "D_FORMA": 20, "COD_CAR": 1, "D_COD_CAR": 30, "TIPSSEXO": 1, "D_TIPSSEXO": 10, "GESTION": 1,
    "D_GESTION": 30, "GES_DEP": 2, "D_GES_DEP": 40, "PAGWEB": 80, "REFERENCIA": 150, "LOCALIDAD": 60,
    "CODCP_INEI": 10, "CODCCPP": 6, "CEN_POB": 60, "AREA_CENSO": 1, "D_REGION": 40, "CODOOII": 6,
    "D_DREUGEL": 50, "TIPOPROG": 2, "D_TIPOPROG": 50, "COD_TUR": 2, "D_COD_TUR": 20, "D_FTE_DATO": 50,
}  # fmt: skip


def write_padron(path: Path, services: int = SERVICES) -> Path:
    """A third of the services are closed, and one in six has no premises."""
    rng = np.random.default_rng(1)
    premises = rng.integers(1, services // 2, services)
    towns = seats().filter(country="PE")
    town = towns[premises % towns.height]
    closed, pupils = rng.random(services) < 1 / 3, rng.integers(3, 400, services)
    levels = np.array(["Inicial - Jardín", "Primaria", "Secundaria"])[rng.integers(0, 3, services)]
    texts = {
        "COD_MOD": (7, [f"{n:07}" for n in range(services)]),
        "ANEXO": (1, ["0"] * services),
        "CODLOCAL": (6, [f"{n:06}" if n % 6 else "" for n in premises]),
        "CEN_EDU": (100, [f"{n} SEÑOR DE LOS MILAGROS" for n in premises]),
        "D_NIV_MOD": (60, levels),
        "DIRECTOR": (60, [f"APELLIDO {n} NOMBRE" for n in range(services)]),
        "TELEFONO": (30, [f"9{n:08}" for n in range(services)]),
        "EMAIL": (80, [f"ie{n}@example.org" for n in range(services)]),
        "DIR_CEN": (150, [f"JIRÓN UNO {n}" for n in premises]),
        "DAREACENSO": (6, np.where(premises % 3, "Rural", "Urbana")),
        "CODGEO": (6, town["admin_code"]),
        "D_DPTO": (30, town["department"]),
        "D_PROV": (40, town["province"]),
        "D_DIST": (50, town["municipality"]),
        "ESTADO": (1, np.where(closed, "2", "1")),
        "D_ESTADO": (10, np.where(closed, "Inactivo", "Activo")),
        **{name: (size, [f"v{n % 9}" for n in range(services)]) for name, size in _CARRIED.items()},
    }
    numbers = {
        "NLAT_IE": (18, town["latitude"]),
        "NLONG_IE": (18, town["longitude"]),
        "TALUMNO": (6, pupils),
        **dict.fromkeys(("TALUM_HOM", "TALUM_MUJ", "TDOCENTE", "TSECCION"), (6, pupils // 2)),
    }
    fields, columns = b"", [np.full((services, 1), ord(" "), np.uint8)]
    for name, (size, values) in (texts | numbers).items():
        fields += struct.pack("<11sc4xB15x", name.encode(), b"N" if name in numbers else b"C", size)
        cells = pl.Series(values).cast(pl.String).fill_null("").str.slice(0, size).str.pad_end(size)
        data = cells.str.join("").item().encode("cp850", "replace")
        columns.append(np.frombuffer(data, np.uint8).reshape(services, size))
    records = np.hstack(columns)
    header = struct.pack("<4BIHH20x", 3, 126, 1, 1, services, 33 + len(fields), records.shape[1])
    path.write_bytes(header + fields + b"\r" + records.tobytes() + b"\x1a")
    return path


def run(work: Path) -> dict[str, str]:
    padron, out = write_padron(work / "Padron_web.dbf"), work / "out"
    command = (*SISMAULA, "assess", padron, "--out", out)
    tables = timed((*command, "--formats", "csv"), fresh=out)
    schools = pl.read_csv(out / "schools.csv", infer_schema=False).height
    return {
        "Input": f"{SERVICES:,} services, {padron.stat().st_size / 1e6:.0f} MB; {schools:,} open schools",
        "Ranked, as CSV": str(tables),
        "With the default formats": str(timed(command, fresh=out)),
    }
