"""The way into a scenario, and into its export."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from sismaula.assessment.job import StrPath, SurveyArguments, read_inputs
from sismaula.errors import InputError, check_choice, check_range
from sismaula.i18n import Text
from sismaula.reading.shaking import read_shaking
from sismaula.risk.damage import DamageOptions
from sismaula.risk.model_names import BETA_LIMITS, DEFAULT_BETA, MODELS
from sismaula.scenario.estimate import Scenario, estimate
from sismaula.scenario.report.result_files import record
from sismaula.scenario.report.result_files import write_scenario as write
from sismaula.survey.problems import problem
from sismaula.writing.result_folder import replace_results

if TYPE_CHECKING:
    from sismaula.scenario.files.openquake import Job

__all__ = ["Scenario", "export_openquake", "run_scenario", "write"]
_NEEDS = Text(
    "--model {model} needs --{model} too. Add it.", "--model {model} necesita también --{model}. Agréguelo."
)
_OWN_DISPERSION = Text(
    "--beta does not change the risk scale, which has its own dispersion. For Hazus, add --model hazus.",
    "--beta no cambia la escala de riesgo, que tiene su propia dispersión. Para Hazus, agregue --model "
    "hazus.",
)
_NOT_USED = Text(
    "--{flag} is not used with --model {model}. Leave out one of the two.",
    "--{flag} no se usa con --model {model}. Quite uno de los dos.",
)


def run_scenario(
    source: StrPath | object,
    *,
    pga: float | None = None,
    mmi: float | None = None,
    shakemap: StrPath | None = None,
    pga_column: str | None = None,
    mmi_column: str | None = None,
    intensity_relation: str = "worden",
    model: str | None = None,
    fragility: StrPath | None = None,
    simulation: StrPath | None = None,
    beta: float = DEFAULT_BETA,
    by: str = "municipality",
    **survey: Unpack[SurveyArguments],
) -> Scenario:
    """Estimate one earthquake's damage, and say what to inspect first.

    Args:
        source, survey: as `assess` takes them; or an `Assessment`, which brings its own.
        pga, mmi, shakemap, pga_column, mmi_column: the shaking, given in one way: a PGA in g or an intensity
            for all, a USGS ShakeMap, or a column of the survey. With none, each site's design PGA.
        intensity_relation: ``"worden"`` or ``"linkimer"``, between PGA and intensity.
        model: one damage model for every building.
        fragility, simulation: an NRML file of fragility functions; the folder of a simulation.
        beta: the dispersion of the Hazus and wall curves.
        by: the column to total by.
    """
    check_choice("model", model, MODELS)
    check_range("beta", beta, *BETA_LIMITS)
    for flag, given in (("fragility", fragility), ("simulation", simulation)):
        if model == flag and not given:
            raise InputError(_NEEDS, model=flag)
        if model not in (None, flag) and given:
            raise InputError(_NOT_USED, flag=flag, model=model)
    shaking, files = read_shaking(
        pga=pga,
        mmi=mmi,
        shakemap=shakemap,
        pga_column=pga_column,
        mmi_column=mmi_column,
        intensity_relation=intensity_relation,
    )
    functions, simulated, warnings = None, None, []
    if fragility:
        from sismaula.scenario.files.nrml import read_fragility

        curves = read_fragility(Path(fragility))
        functions, files = curves.functions, [*files, curves.file]
        warnings = [(text, curves.file.name) for text in curves.warnings]
    if simulation:
        from sismaula.simulation.files.folder import read_vulnerability

        simulated, tables = read_vulnerability(Path(simulation))
        files += tables
    read = read_inputs(source, by, pga_column, mmi_column, **survey)
    problems = [problem("warning", "fragility", text(read.lang), file=name) for text, name in warnings]
    if beta != DEFAULT_BETA and model in (None, "risk"):
        problems.append(problem("warning", "buildings", _OWN_DISPERSION(read.lang)))
    damage = DamageOptions(model, beta, functions, simulated)
    scenario = estimate(read.survey, shaking, damage, read.options, by=by, lang=read.lang, problems=problems)
    asked = {
        "pga": pga,
        "mmi": mmi,
        "shakemap": _name(shakemap),
        "pga_column": pga_column,
        "mmi_column": mmi_column,
        "intensity_relation": intensity_relation,
        "model": model,
        "fragility": _name(fragility),
        "simulation": _name(simulation),
        "beta": beta,
    }
    return replace(scenario, files=(*read.survey.files, *files), asked=asked)


def _name(path: StrPath | None) -> str | None:
    """A record names files without their folders."""
    return None if path is None else Path(path).name


def export_openquake(scenario: Scenario, out: Path) -> tuple[Job, list[Path]]:
    """Write the scenario as an OpenQuake job; returns it with the files' paths."""
    from sismaula.scenario.files.openquake import JOB_FILES, Job

    job = Job(scenario)

    def fill(folder: Path) -> None:
        job.write(folder)
        record(scenario, folder, "export", to="openquake")

    return job, replace_results(out, fill, JOB_FILES, scenario.files)
