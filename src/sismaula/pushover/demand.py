"""The earthquake that a building is checked against."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sismaula.hazard.spectrum import Spectra
from sismaula.i18n import Text
from sismaula.pushover.sections import Floats
from sismaula.survey.units import GRAVITY_M_S2

CODE_NAMES = {
    "nsr10": Text.same("NSR-10"),
    "e030_2018": Text.same("E.030 (2018)"),
    "e030_2026": Text.same("E.030 (2026)"),
    "nec15": Text.same("NEC-15"),
    "tabulated": Text("Tabulated spectrum", "Espectro tabulado"),
}


@dataclass(frozen=True)
class Site:
    """`source` is where the spectrum comes from; `code` whose other rules apply, if any is known."""

    spectra: Spectra
    source: str
    code: str | None
    soil: str | None = None
    notes: tuple[Text, ...] = ()

    @property
    def corner_s(self) -> float:
        return float(self.spectra.tc_s[0])

    @property
    def importance(self) -> float:
        return float(self.spectra.importance[0])

    @property
    def design_pga_g(self) -> float:
        """The PGA of the design earthquake: the site's, times the importance."""
        return float(self.spectra.pga_g[0]) * self.importance

    @property
    def plateau_g(self) -> float:
        return float(self.spectra.plateau_g[0]) * self.importance

    def modal_g(self, period_s: ArrayLike) -> Floats:
        """The elastic spectrum with importance, as the code draws it."""
        return self.spectra.sa_g(np.atleast_1d(period_s))

    def static_g(self, period_s: ArrayLike) -> Floats:
        """The same with its plateau drawn down to T = 0: a yielding building leaves the rising branch."""
        period = np.atleast_1d(period_s)
        return np.where(period < self.corner_s, self.plateau_g, self.modal_g(period))


def displacement_m(acceleration_g: ArrayLike, period_s: ArrayLike) -> Floats:
    return np.asarray(np.multiply(acceleration_g, GRAVITY_M_S2) * np.square(np.divide(period_s, 2 * np.pi)))


def period_s(displacement: ArrayLike, acceleration_g: ArrayLike) -> Floats:
    """The period of the line from the origin through a spectral point."""
    return np.asarray(2 * np.pi * np.sqrt(np.divide(displacement, np.multiply(acceleration_g, GRAVITY_M_S2))))
