"""Yearly rates against numerical quadrature, OpenQuake 3.26.2's ``classical_damage`` and published curves."""

from pathlib import Path

import numpy as np
import polars as pl
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.stats import norm

import sismaula
from sismaula.assessment.risk_columns import building_risk
from sismaula.hazard.curves import HazardCurves, usual_curve
from sismaula.hazard.intensity import WORDEN
from sismaula.reading.hazard_curves import read_hazard
from sismaula.reading.shakemap import read_shakemap
from sismaula.risk.scale import shipped
from sismaula.scenario.files.nrml import read_fragility
from tests.support import ANDES, real

JOB = Path(__file__).parent / "files" / "classical_damage"


def by_quadrature(pga, rate, median, beta):
    """∫ λ(a) f(a) da, with λ straight on log-log axes and carried on past its last point."""
    x, y = np.log(pga), np.log(rate)
    x, y = np.append(x, x[-1] + 20), np.append(y, y[-1] + 20 * (y[-1] - y[-2]) / (x[-1] - x[-2]))
    centre = np.log(median)

    def integrand(u):
        return np.exp(np.interp(u, x, y) - ((u - centre) / beta) ** 2 / 2) / (beta * np.sqrt(2 * np.pi))

    return quad(integrand, centre - 12 * beta, centre + 8 * beta, points=x[:-1], limit=400)[0]


def closed_form(curve, median, beta):
    return HazardCurves.of([usual_curve(), curve]).annual_rate(
        np.array([1]), np.log([median]), np.array([beta])
    )[0]


def test_a_power_law_has_cornells_closed_form():
    pga = np.geomspace(1e-4, 1, 3)
    assert closed_form((pga, 1e-4 * pga**-2.5), 0.8, 0.6) == approx(
        1e-4 * 0.8**-2.5 * np.exp(1.5**2 / 2), rel=1e-9
    )


def test_random_curves_agree_with_quadrature():
    rng = np.random.default_rng(0)
    for _ in range(40):
        count = rng.integers(2, 15)
        x = np.log(0.01) + np.cumsum(rng.uniform(0.2, 0.8, count))
        curve = np.exp(x), np.exp(-np.cumsum(rng.uniform(0.3, 4, count) * np.diff(x, prepend=x[0])))
        median, beta = rng.uniform(0.1, 4), rng.uniform(0.3, 1.1)
        assert closed_form(curve, median, beta) == approx(by_quadrature(*curve, median, beta), rel=1e-5)


def test_the_rates_in_the_results_agree_with_quadrature():
    assessment = sismaula.assess(ANDES)
    capacity, (pga, rate) = building_risk(assessment.inputs, assessment.options).capacity, usual_curve()
    for case, row in enumerate(assessment.results.buildings.iter_rows(named=True)):
        complete = row["capacity_pga_g"] * shipped()["state.complete"]
        reached = by_quadrature(pga * row["_mean_pga_g"], rate, complete, capacity.dispersion[case])
        assert row["annual_collapse"] == approx(capacity.collapse_share[case] * reached, rel=0.005)


def test_the_range_of_a_mixture_holds_eight_draws_in_ten():
    assessment = sismaula.assess([{"admin_code": "060401", "soil_profile": "S2"}])
    risk = building_risk(assessment.inputs, assessment.options)
    capacity, row = risk.capacity, assessment.buildings.row(0, named=True)
    spread, ratios = np.hypot(capacity.ignorance, shipped()["ignorance.hazard_shape"]), []
    for z in norm.ppf((np.arange(400) + 0.5) / 400):
        complete = capacity.ln_median + z * spread + np.log(shipped()["state.complete"])
        deaths = risk.rate(complete, shipped()["scatter"]) * capacity.collapse_share * capacity.lethality
        ratios.append(deaths / risk.reference_death)
    under = [
        (np.array(ratios) < row[f"risk_ratio_{end}"]).mean(axis=0) @ capacity.weight for end in ("min", "max")
    ]
    assert under == approx([0.1, 0.9], abs=0.02)


def test_openquakes_classical_damage_on_the_same_curves():
    curves, functions = (
        read_hazard(JOB / "hazard_curve-PGA.csv")[0].curves,
        read_fragility(JOB / "fragility.xml").functions,
    )
    theirs = pl.read_csv(JOB / "damages.csv", comment_prefix="#")
    assert theirs.height == 6
    for row in theirs.iter_rows(named=True):
        function, chances = (
            functions[row["taxonomy"]],
            [row[f"structural-{state}"] for state in ("extensive", "complete")],
        )
        ours = [
            closed_form(curves[int(row["asset_id"][1])], function.median_g[i], function.beta[i])
            for i in (2, 3)
        ]
        assert ours == approx(-np.log1p(-np.array([sum(chances), chances[1]])), rel=0.02)


def test_the_usual_shape_is_the_surveys_and_quitos_curve_is_read():
    table = pl.read_csv(real("hazard/sgc2020_santander_pga.csv"))
    shape = table.select((pl.exclude("dane_code") / pl.col("pga_475")).median()).row(0)
    assert usual_curve()[0][1:] == approx(shape, rel=0.01)
    assert len(read_hazard(real("hazard/sgc2020_santander_pga.csv"))[0].curves) == 87
    [(pga, rate)] = read_hazard(real("hazard/quito_pga_curve_openquake.csv"))[0].curves
    # The file gives 0.220129 in 50 years at 0.4509719 g.
    assert np.interp(0.4509719, pga, rate) == approx(-np.log(1 - 0.220129) / 50)


@pytest.mark.parametrize("name", ["hawaii_2018_grid.xml", "loma_prieta_1989_grid.xml"])
def test_real_shakemaps_run_above_wordens_relation_as_the_scale_allows(name):
    grid = read_shakemap(real(f"shakemaps/{name}"))[0]
    felt = (grid.mmi >= 4.5) & (grid.mmi < 7.5)
    ratio = np.exp(np.log(grid.pga_g[felt] / WORDEN.pga_g(grid.mmi[felt])).mean())
    assert ratio == approx(shipped()["intensity.over_worden"], rel=0.1)
