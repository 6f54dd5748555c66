"""The damage models that the commands offer. Nothing heavy is imported here: ``--help`` lists them."""

from __future__ import annotations

from sismaula.i18n import Text

MODELS = {
    "risk": Text("sismaula's risk scale", "Escala de riesgo de sismaula"),
    "hazus": Text.same("Hazus"),
    "walls": Text("Out-of-plane walls", "Muros fuera del plano"),
    "benedetti_petrini": Text.same("Benedetti-Petrini"),
    "maldonado": Text.same("Maldonado"),
    "simulation": Text("Own simulation", "Simulación propia"),
    "fragility": Text("Own fragility file", "Archivo de fragilidad propio"),
}
#: Hazus's 0.4 for the building and 0.5 for a median estimate of the shaking, combined (recalled).
DEFAULT_BETA = 0.64
BETA_LIMITS = (0.05, 2)
