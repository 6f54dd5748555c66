"""The way into a simulation."""

from __future__ import annotations

from pathlib import Path

from sismaula.i18n import Lang
from sismaula.simulation.files.folder import read_settings
from sismaula.simulation.report.result_files import write_simulation
from sismaula.simulation.sampling import Simulation, simulate
from sismaula.simulation.settings import make_settings


def run_simulation(
    out: Path, *, buildings: int, seed: int, settings: Path | None, lang: Lang
) -> tuple[Simulation, list[Path]]:
    """Simulate into the folder `out`, which a scenario reads back; returns the files' paths too."""
    chosen, file = read_settings(settings) if settings else (make_settings(), None)
    simulation = simulate(chosen, buildings, seed)
    return simulation, write_simulation(simulation, out, lang, [file] if file else [], settings)
