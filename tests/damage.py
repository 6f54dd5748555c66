"""A damage model under a bare PGA, as the tests of the models need it."""

import numpy as np

from sismaula.hazard.shaking import Shaking
from sismaula.risk.damage import Assignment
from sismaula.risk.stock import Stock


def estimate_damage(tables, settings, pga_g, options):
    """One PGA for all buildings or one each, NaN where unknown. The rows keep their order."""
    stock = Stock(tables, settings)
    pga = np.broadcast_to(np.asarray(pga_g, dtype=np.float64), len(stock))
    return Assignment(stock, options).damage(Shaking.of(pga_g=pga))
