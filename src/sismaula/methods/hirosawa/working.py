"""Hirosawa's first level, step by step."""

from __future__ import annotations

from sismaula.i18n import Text
from sismaula.methods.base import Case, Row
from sismaula.methods.hirosawa.factors import SD_ITEMS, T_ITEMS
from sismaula.methods.hirosawa.storeys import CONCRETE_WALLS
from sismaula.methods.settings import Settings
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.field import Field
from sismaula.working import Step, figure, quantity

SOURCE = "Hirosawa 1992; PAHO 2004; Collantes"
IS = Field("hirosawa_is", "number", Text("Seismic index Is", "Índice sísmico Is"))
E0 = Field("hirosawa_e0", "number", Text("Basic index E0", "Índice básico E0"))


def _strength_steps(s: Row, where: Text) -> list[Step]:
    def area(name: str) -> str:
        return figure(s[name] or 0)

    def kpa(name: str) -> str:
        return figure(1000 * (s[name] or 0), 6)

    fc, tau = f"({kpa('concrete_strength_mpa')} / 200)", kpa("masonry_shear_strength_mpa")
    bearing = f"0.6 × (0.45 × {tau} + 0.25 × {kpa('masonry_stress_mpa')})"
    walls = " + ".join(f"{k} × {area(name)}" for name, k in CONCRETE_WALLS.items())
    kinds = {
        "Cc": (
            "(fc / 200) (10 Ac1 + 7 Ac2)",
            f"{fc} × (10 × {area('stocky_column_area_m2')} + 7 × {area('slender_column_area_m2')})",
        ),
        "Csc": ("(fc / 200) 15 Asc", f"{fc} × 15 × {area('short_column_area_m2')}"),
        "Cw": ("(fc / 200) (30 Am1 + 20 Am2 + 12 Am3 + 10 Am4)", f"{fc} × ({walls})"),
        "Cmar": ("0.6 × 0.85 τ0 Amar", f"0.6 × 0.85 × {tau} × {area('infill_area_m2')}"),
        "Ca": ("0.6 (0.45 τ0 + 0.25 σ0) Aa", f"{bearing} × {area('plain_masonry_area_m2')}"),
        "Cma": ("0.6 (0.45 τ0 + 0.25 σ0) Ama", f"{bearing} × {area('confined_masonry_area_m2')}"),
    }
    return [
        Step(
            Text("{where}: strength (kPa, m², kN)", "{where}: resistencia (kPa, m², kN)").fill(where=where),
            f"{symbol} = {formula} / W",
            f"{numbers} / {figure(s['hirosawa_weight_kn'], 5)}",
            quantity(s[f"_{symbol.lower()}"]),
        )
        for symbol, (formula, numbers) in kinds.items()
        if s[f"_{symbol.lower()}"]
    ]


def _storey_steps(s: Row, b: Row) -> list[Step]:
    where = Text("Storey {i}, {d}", "Piso {i}, {d}").fill(i=s["storey"], d=s["direction"])
    n, brittle = figure(s["_n"]), figure(s["_cmar"] + s["_csc"] + s["_ca"] + s["_cma"])
    return [
        *_strength_steps(s, where),
        Step(
            Text.join([where, E0.label], ": "),
            "E0 = (n + 1) / (n + i) [α1 (Cmar + Csc + Ca + Cma) + α2 Cw + α3 Cc] F",
            f"({n} + 1) / ({n} + {s['storey']}) × [{brittle} + {figure(s['_alpha2'])} × {figure(s['_cw'])}"
            f" + {figure(s['_alpha3'])} × {figure(s['_cc'])}] × {figure(s['_f'])}",
            quantity(s["hirosawa_e0"]),
        ),
        Step(
            Text.join([where, IS.label], ": "),
            "Is = E0 SD T",
            f"{figure(s['hirosawa_e0'])} × {figure(b['hirosawa_sd'])} × {figure(b['hirosawa_t'])}",
            quantity(s["hirosawa_is"]),
        ),
    ]


def working(case: Case, settings: Settings) -> list[Step]:
    b = case.building
    demand = f"{figure(b['site_plateau_g'])}{' / 8 / 0.2' if settings.as_published else ''}"
    derivations = {
        "hirosawa_sd": ("SD = Π q", " × ".join(figure(b[f"_hirosawa_{i}"]) for i in SD_ITEMS)),
        "hirosawa_t": ("T = min Ti", f"min({', '.join(figure(b[f'_hirosawa_{i}']) for i in T_ITEMS)})"),
        "hirosawa_iso": ("Iso = 0.8 G Sa", f"0.8 × {b['_hirosawa_g']} × {demand}"),
    }
    steps = []
    for name, derivation in derivations.items():
        label = BUILDING_FIELDS[name].label
        if b[f"_given_{name}"] is None:
            steps.append(Step(label, *derivation, quantity(b[name]), SOURCE))
        else:
            steps.append(
                Step(Text("{x}, as given", "{x}, indicado").fill(x=label), "", "", quantity(b[name]))
            )
    for storey in case.storeys:
        if storey["hirosawa_e0"] is not None:
            steps += _storey_steps(storey, b)
    lowest = f"{figure(b['hirosawa_is'])} / {figure(b['hirosawa_iso'])}"
    title = Text("Weakest storey", "Piso más débil")
    return [*steps, Step(title, "min Is / Iso", lowest, quantity(b["hirosawa_ratio"]))]
