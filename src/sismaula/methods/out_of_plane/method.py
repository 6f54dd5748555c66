"""Out-of-plane failure of masonry walls: the weakest pier against the site's PGA (Gutiérrez 2023)."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import polars as pl

from sismaula.hazard.spectrum import SHAPE_COLUMNS, Floats, Spectra
from sismaula.i18n import Lang, Text
from sismaula.methods.base import Case, Check, Method, Need, Remark, Row, Tables, made_for
from sismaula.methods.out_of_plane.damage_states import (
    GEOMETRY,
    MATERIAL,
    STATES,
    STATUS,
    add_states,
    pier_model,
)
from sismaula.methods.out_of_plane.piers import cut_piers
from sismaula.methods.scale import exact, level
from sismaula.methods.settings import Settings
from sismaula.survey.columns import answered, attach, message
from sismaula.survey.field import Field
from sismaula.survey.systems import PLAIN_MASONRY
from sismaula.working import Step, figure, quantity

_APPLIES = made_for(*PLAIN_MASONRY)
_SOURCE = "Giordano, De Luca & Sextos 2020; Gutiérrez 2023"
_PGA = Text("PGA at DS{n}", "PGA en DS{n}")


def capacity_curve(pier: Row, settings: Settings, points: int = 80) -> tuple[Floats, Floats]:
    """Displacement in mm and force in kN of one assessed pier, for drawing."""
    model = pier_model(pier, settings)
    curvature = np.sort(np.concatenate([model.ultimate() * np.linspace(0, 1, points) ** 3, *model.states()]))
    return 1000 * model.displacement_m(curvature), model.force_kn(curvature)


def compute(tables: Tables, settings: Settings) -> Tables:
    sites = tables.buildings.select("_building", *SHAPE_COLUMNS, _applies=_APPLIES)
    piers = add_states(cut_piers(tables.walls), sites, settings)
    by_building = (
        piers.lazy()
        .with_columns(
            _gap=pl.col("wall_status") == "missing_data",
            _fails=pl.col("wall_status").is_in(["crushes", "cannot_stand"]),
            _no_support=pl.col("support").is_null(),
            _no_load=pl.col("top_load_kn").is_null() & ~answered("carries", "nothing"),
            _no_material=pl.any_horizontal(pl.col(list(MATERIAL)).is_null()),
        )
        .group_by("_building")
        .agg(
            *(pl.col(f"ds{n}_pga_g").min().alias(f"oop_ds{n}_pga_g") for n in STATES),
            pl.col("_gap", "_fails", "_no_support", "_no_load", "_no_material").any().name.prefix("_oop"),
            _oop_piers=pl.col("ds2_kn").count(),
        )
        .collect()
    )
    governing = (
        attach(
            piers.select("_building", "wall_id", "ds3_pga_g"),
            by_building.select("_building", "oop_ds3_pga_g"),
        )
        .filter(pl.col("ds3_pga_g") <= pl.col("oop_ds3_pga_g") * (1 + 1e-9))
        .group_by("_building")
        .agg(oop_wall_id=pl.col("wall_id").min())
    )
    site, peak, severe = pl.col("site_pga_g"), pl.col("oop_ds2_pga_g"), pl.col("oop_ds3_pga_g")
    reaches_severe, reaches_peak = pl.col("_oop_fails") | (exact(site - severe) >= 0), exact(site - peak) >= 0
    buildings = attach(tables.buildings, attach(by_building, governing)).with_columns(
        oop_level=level(high=reaches_severe, medium=reaches_peak | pl.col("_oop_gap")),
        _oop_severity=pl.when(reaches_severe)
        .then(3 - (severe / site).fill_null(0))
        .when(reaches_peak)
        .then(1 + (site - peak) / (severe - peak))
        .otherwise(site / peak)
        / 3,
    )
    return replace(tables, buildings=buildings, piers=piers)


def needs(settings: Settings) -> list[Need]:
    return [
        Need({"walls_table": pl.col("_oop_piers").fill_null(0) == 0}, effort=6),
        Need.site(pl.col("site_pga_g").is_null() & ~pl.col("_oop_fails").fill_null(False)),
    ]


def summary(lang: Lang) -> pl.Expr:
    wall = pl.col("oop_wall_id")
    fails = Text("wall {wall} cannot carry its own load", "el muro {wall} no soporta su propia carga")
    holds = Text(
        "wall {wall} reaches severe damage at {pga} g, against {site} g at the site",
        "el muro {wall} alcanza daño severo con {pga} g, frente a {site} g en el sitio",
    )
    values = {"pga": pl.col("oop_ds3_pga_g").round(2), "site": pl.col("site_pga_g").round(2)}
    return (
        pl.when("_oop_fails")
        .then(message(fails, lang, wall=wall))
        .otherwise(message(holds, lang, wall=wall, **values))
    )


def working(case: Case, settings: Settings) -> list[Step]:
    b = case.building
    p = next(p for p in case.piers if p["wall_id"] == b["oop_wall_id"] and p["ds3_pga_g"] is not None)
    model = pier_model(p, settings)
    weight, load = figure(model.weight_kn[0]), figure(p["top_load_kn"] or 0)
    if p["support"] in (None, "cantilever"):
        axial = ("P = N + W", f"{load} + {weight}")
    elif settings.as_published:
        axial = ("P = W + N / 2", f"{weight} + {load} / 2")
    else:
        axial = ("P = N + W / 2", f"{load} + {weight} / 2")
    unit_weight = p["unit_weight_kn_m3"] or MATERIAL["unit_weight_kn_m3"]
    steps = [
        Step(
            Text("Weight of the governing pier, {id}", "Peso del tramo crítico, {id}").fill(id=p["wall_id"]),
            "W = γ B h t",
            " × ".join(map(figure, (unit_weight, *(p[name] for name in GEOMETRY)))),
            quantity(model.weight_kn[0], "kN"),
            _SOURCE,
        ),
        Step(Text("Axial load", "Carga axial"), *axial, quantity(model.axial_kn[0], "kN")),
    ]
    if p["wall_status"] != "assessed":
        return [*steps, Step(STATUS.label, "", "", STATUS.choice_label(p["wall_status"]))]
    mass, mass_kn = "P" if settings.as_published else "W", model.mass_kn[0]
    spectra = Spectra.of_row(b, settings.curves)
    for n, definition in zip(STATES, ("F = 0.7 Fmax", "F = Fmax", "Δ = 0.25 Δu", "Δ = 0.40 Δu"), strict=True):
        (sa,), (period,) = model.spectral_point(p[f"ds{n}_mm"] / 1000, p[f"ds{n}_kn"])
        demand = spectra.sa_g(period, rising=True, importance=False)[0]
        scaled = f"{figure(sa)} × {figure(b['site_pga_g'])} / {figure(demand)}"
        steps += [
            Step(
                Text("DS{n}: capacity", "DS{n}: capacidad").fill(n=n),
                f"{definition}; Sa = F / (0.75 {mass})",
                f"Δ = {figure(p[f'ds{n}_mm'])} mm; {figure(p[f'ds{n}_kn'])} / (0.75 × {figure(mass_kn)})",
                quantity(sa, "g"),
            ),
            Step(
                _PGA.fill(n=n),
                "T = 2π √(Δ / (1.5 Sa g)); Sa PGA / Se(T)"
                + (f" ≤ PGA(DS{n + 1})" if n + 1 in STATES else ""),
                f"T = {figure(period)} s; {scaled}",
                quantity(p[f"ds{n}_pga_g"], "g"),
            ),
        ]
    return steps


METHOD = Method(
    key="out_of_plane",
    prefix="oop",
    name=Text("Out-of-plane walls", "Muros fuera del plano"),
    source=_SOURCE,
    applies=_APPLIES,
    inputs=("walls_table", "admin_code"),
    outputs=(
        Field("oop_wall_id", "code", Text("Governing wall", "Muro crítico")),
        *(Field(f"oop_ds{n}_pga_g", "number", _PGA.fill(n=n), unit="g") for n in STATES),
    ),
    pier_outputs=(
        STATUS,
        *(
            Field(f"ds{n}_{suffix}", "number", label.fill(n=n), unit=unit)
            for n in STATES
            for suffix, unit, label in (
                ("mm", "mm", Text("Displacement at DS{n}", "Desplazamiento en DS{n}")),
                ("kn", "kN", Text("Force at DS{n}", "Fuerza en DS{n}")),
                ("pga_g", "g", _PGA),
            )
        ),
    ),
    index="oop_ds3_pga_g",
    compute=compute,
    needs=needs,
    summary=summary,
    working=working,
    drivers=(
        Remark(pl.col("oop_level") != "low", Text("walls that can topple", "muros que pueden volcarse")),
    ),
    notes=(
        Remark(
            pl.col("_oop_gap"),
            Text("Some walls could not be assessed.", "Algunos muros no se pudieron evaluar."),
        ),
        Remark(
            pl.col("_oop_no_support"),
            Text(
                "A blank support counts as free at the top.", "Un apoyo en blanco cuenta como libre arriba."
            ),
        ),
        Remark(
            pl.col("_oop_no_load"),
            Text(
                "A blank top load gives no restraint.", "Una carga superior en blanco no aporta restricción."
            ),
        ),
        Remark(
            pl.col("_oop_no_material"),
            Text("Brick properties assumed where blank.", "Propiedades del ladrillo supuestas donde faltan."),
        ),
    ),
    checks=(
        Check(
            pl.col("_bad_openings"),
            "openings_m",
            Text(
                "The wall is not assessed. List its openings in order and within its length, like this: "
                "1.8 to 3.45; 4 to 4.9",
                "El muro no se evalúa. Escriba sus vanos en orden y dentro de su longitud, así: "
                "1,8 a 3,45; 4 a 4,9",
            ),
            "error",
            "walls",
        ),
        *(
            Check(
                (pl.col("wall_status") == "missing_data") & pl.col(name).is_null() & ~pl.col("_invalid"),
                name,
                Text(
                    "The wall is not assessed. Fill in this cell.", "El muro no se evalúa. Llene esta celda."
                ),
                table="walls",
            )
            for name in GEOMETRY
        ),
        Check(
            pl.col("wall_status").is_in(["crushes", "cannot_stand"]),
            "thickness_m",
            Text(
                "With these figures the wall cannot carry its own load. Check its size, load and material.",
                "Con estas cifras el muro no soporta su propia carga. Revise medidas, carga y material.",
            ),
            table="walls",
        ),
    ),
)
