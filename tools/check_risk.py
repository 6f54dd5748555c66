"""The tables of the page on prediction: ``python -m tools.check_risk``."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import polars as pl

import sismaula
from sismaula.assessment.risk_columns import building_risk
from sismaula.backtest.roc import auc
from sismaula.hazard.places import seats
from sismaula.hazard.shaking import Shaking
from sismaula.risk.annual import risk_of
from sismaula.risk.capacity import Capacity
from sismaula.risk.evidence import gather_evidence
from sismaula.risk.scale import Scale, scale_table, shipped
from sismaula.risk.scale_model import RiskScale
from tools.fit_risk import Sample, fit
from tools.observed_damage import HEAVY, surveys

#: Where the shaking is not known, every building gets this PGA, and only the order is judged.
ANY_PGA_G = 0.4


def judged(sample: Sample, scale: Scale) -> dict[str, float | None]:
    """AUC and level of the scale, of Hazus and of the lead-method rule, on one survey."""
    table, measure = sample.table, sample.observed.measure
    each = np.repeat(np.arange(table.height), table["count"].to_numpy())
    heavy = (table["state_from"] >= HEAVY).to_numpy()[each]
    felt = table[measure].to_numpy() if measure else np.full(table.height, ANY_PGA_G)
    shaking = Shaking.of(mmi=felt) if measure == "mmi" else Shaking.of(pga_g=felt)
    answers = sample.answers.with_columns(felt=felt, position=pl.int_range(pl.len()))
    column = {"mmi_column" if measure == "mmi" else "pga_column": "felt"}
    hazus = sismaula.run_scenario(answers, model="hazus", **column).ranked.sort("_building")
    # FEMA needs a site, so all are given the same one.
    led = sismaula.assess(
        answers.with_columns(site_aa=0.3, site_av=0.3), policy={"priority": {"rule": "lead"}}
    )
    order = pl.struct(-pl.col("priority").to_physical().cast(pl.Int8), pl.col("score").fill_null(-1)).rank(
        "dense"
    )
    scores = {
        "risk": RiskScale(Capacity(sample.evidence, scale)).damage(shaking).heavy,
        "hazus": hazus["p_heavy"].to_numpy(),
        "ranking": risk_of(sample.evidence, scale=scale).ratio,
        "lead": led.results.buildings.select(order).to_series().to_numpy(),
    }
    found = {"n": len(each), "observed": heavy.mean()}
    for name, score in scores.items():
        found[f"{name}_auc"] = auc(score[each].round(9), heavy)
        if name in ("risk", "hazus"):
            found[f"{name}_share"] = score[each].mean() if measure else None
            found[f"{name}_brier"] = ((score[each] - heavy) ** 2).mean() if measure else None
    return found


def left_out() -> Iterator[str]:
    samples = [Sample(observed) for observed in surveys()]
    for sample in samples:
        others = [other for other in samples if other.observed.earthquake != sample.observed.earthquake]
        f = judged(sample, fit(others))
        levels = (
            "–"
            if f[f"{name}_share"] is None
            else f"{100 * f[f'{name}_share']:.0f} % ({f[f'{name}_brier']:.2f})"
            for name in ("risk", "hazus")
        )
        orders = (f"{f[f'{name}_auc']:.2f}" for name in ("risk", "hazus", "ranking", "lead"))
        cells = (sample.observed.name, f"{f['n']:,}", *orders, f"{100 * f['observed']:.0f} %", *levels)
        yield f"| {' | '.join(cells)} |"


def national_inventory(count: int, seed: int) -> pl.DataFrame:
    """Made-up schools in real places: a third only in a registry, and a third with a quick visit."""
    rng = np.random.default_rng(seed)
    systems = {
        "earthen": 0.17, "unreinforced_masonry": 0.2, "semi_confined_masonry": 0.1, "confined_masonry": 0.2,
        "rc_frame": 0.24, "rc_wall": 0.02, "steel": 0.02, "timber": 0.05,
    }  # fmt: skip
    system = rng.choice(list(systems), count, p=list(systems.values()))
    concrete, depth = np.isin(system, ["rc_frame", "rc_wall"]), rng.integers(0, 3, count)

    def answer(where: np.ndarray, values: np.ndarray) -> pl.Series:
        return pl.Series(values).scatter(np.flatnonzero(~where), None)

    def visit(where: np.ndarray, **shares: float) -> pl.Series:
        return answer(where & (depth == 2), rng.choice(list(shares), count, p=list(shares.values())))

    return pl.DataFrame(
        {
            "admin_code": seats()["admin_code"].sample(count, with_replacement=True, seed=seed),
            "occupants": np.exp(rng.normal(4.2, 1.1, count)).astype(int).clip(5, 3000),
            "structural_system": answer(depth > 0, system),
            "storeys": answer(depth > 0, 1 + rng.binomial(np.where(concrete, 3, 1), 0.3)),
            "year_built": answer(depth > 0, rng.integers(1950, 2024, count)),
            "short_columns": visit(concrete, no=0.55, yes=0.45),
            "vertical_irregularity": visit(concrete, none=0.8, moderate=0.1, severe=0.1),
            "rural_roof_support": visit(~concrete, ring_beam=0.45, tie_strip=0.2, on_walls=0.35),
            "rural_roof_material": visit(~concrete, light_sheet=0.45, clay_tile=0.3, asbestos_cement=0.25),
            "wall_damage": visit(depth == 2, none=0.8, moderate=0.2),
        }
    )


def sensitivity(count: int = 20_000, draws: int = 100, seed: int = 0) -> Iterator[str]:
    """Every assumed coefficient is moved at once, each lognormally by its ``spread``, and by twice that."""
    assessment = sismaula.assess(national_inventory(count, seed))
    inputs, options = assessment.inputs, assessment.options
    occupants = inputs.buildings["occupants"].to_numpy()
    assumed = scale_table().filter(status="assumed")
    base = building_risk(inputs, options).ratio
    top = np.argsort(-base * occupants)[: count // 10]
    rng = np.random.default_rng(seed)
    for times in (1, 2):
        found = []
        for _ in range(draws):
            moved = assumed["value"].to_numpy() * np.exp(
                times * assumed["spread"].to_numpy() * rng.normal(size=assumed.height)
            )
            scale = {**shipped(), **dict(zip(assumed["name"], moved.tolist(), strict=True))}
            # Shares and levels stay shares.
            scale |= {name: min(value, 0.95) for name, value in scale.items() if name.startswith(_SHARES)}
            ratio = risk_of(gather_evidence(inputs, options.settings, scale=scale), scale=scale).ratio
            place = np.argsort(np.argsort(-ratio * occupants))[top]
            same = np.digitize(ratio, (3, 10)) == np.digitize(base, (3, 10))
            found.append((np.mean(place < count // 10), np.mean(place < count // 5), same.mean()))
        middle, worst = 100 * np.percentile(found, [50, 5], axis=0)
        cells = (f"{m:.0f} % ({w:.0f} %)" for m, w in zip(middle, worst, strict=True))
        yield f"| {'Its spread' if times == 1 else 'Twice that'} | {' | '.join(cells)} |"


_SHARES = (
    "usual.",
    "collapse_share.",
    "mixture.",
    "design.transitional",
    "design.unknown",
    "design.newest",
    "design.site",
    "height.designed",
    "strength.designed",
)

if __name__ == "__main__":
    for line in (*left_out(), "", *sensitivity()):
        print(line)
