"""The detailed evaluation's coded values, in words."""

from __future__ import annotations

from sismaula.i18n import Lang, Text
from sismaula.pushover.cases import Case, Mechanism
from sismaula.pushover.frame import Place
from sismaula.pushover.model import AXES

NONE = "—"
LEVELS = {
    "fully_operational": Text("Fully operational", "Totalmente operacional"),
    "operational": Text("Operational", "Operacional"),
    "life_safety": Text("Life safety", "Seguridad de vida"),
    "near_collapse": Text("Near collapse", "Cerca del colapso"),
    "collapse": Text("Collapse", "Colapso"),
    "no_performance_point": Text("No performance point", "Sin punto de desempeño"),
    "not_converged": Text("Did not converge", "No convergió"),
    "time_limit": Text("Ran out of time", "Se agotó el tiempo"),
    "gravity": Text("Fails under gravity", "Falla por gravedad"),
    "curve_too_short": Text("Curve too short", "Curva demasiado corta"),
    "not_represented": Text("Beyond this model", "Fuera de este modelo"),
    "": Text.same(NONE),
}
EXPLAINED = {
    "no_performance_point": Text(
        "No performance point: the earthquake demands more displacement than the structure can take.",
        "Sin punto de desempeño: el sismo exige más desplazamiento del que la estructura puede soportar.",
    ),
    "not_converged": Text(
        "Did not converge: the solver stopped before the structure failed. That is not a collapse, and it "
        "gives no level.",
        "No convergió: el cálculo se detuvo antes de que fallara la estructura. No es un colapso y no da "
        "ningún nivel.",
    ),
    "time_limit": Text(
        "The time limit stopped the analysis, which gives no level. Allow more with --time-limit.",
        "El límite de tiempo detuvo el análisis y no hay nivel. Permita más con --time-limit.",
    ),
    "gravity": Text(
        "A member of the model fails under gravity alone. Check the loads and the bars; if they are right, "
        "have the building inspected now.",
        "Un elemento del modelo falla solo con las cargas de gravedad. Revise cargas y refuerzo; si son "
        "correctos, haga inspeccionar el edificio de inmediato.",
    ),
    "not_represented": Text(
        "Beyond this model: it holds only for concrete frames and walls under concrete slabs, so it can find "
        "this building vulnerable but cannot clear it. Use the screening, or have an engineer study it.",
        "Fuera de este modelo: solo vale para pórticos y muros de concreto con losas de concreto. Puede "
        "hallar que este edificio es vulnerable, pero no que no lo es. Use el tamizaje o encargue un estudio "
        "a un ingeniero.",
    ),
    "curve_too_short": Text(
        "Curve too short: it stops before losing strength, and too near the demand to give a level. Push "
        "further, or pass --ends-at-failure if its last point is the structure's failure.",
        "Curva demasiado corta: termina sin perder resistencia y demasiado cerca de la demanda para dar un "
        "nivel. Empuje más, o use --ends-at-failure si su último punto es la falla de la estructura.",
    ),
}
VULNERABILITY: dict[str | None, Text] = {
    "low": Text("Low", "Baja"),
    "medium": Text("Medium", "Media"),
    "high": Text("High", "Alta"),
    None: Text("Not determined", "No determinada"),
}
EARTHQUAKES = {
    "design": Text("Design earthquake", "Sismo de diseño"),
    "rare": Text("Rare earthquake", "Sismo raro"),
}
METHODS = {
    "atc40": Text.same("ATC-40"),
    "fema440": Text.same("FEMA 440"),
    "coefficient": Text("Coefficients", "Coeficientes"),
}
STATES = (
    Text("Yields", "Fluye"),
    Text("Past IO", "Supera IO"),
    Text("Past LS", "Supera LS"),
    Text("Past CP", "Supera CP"),
    Text("Loses strength", "Pierde resistencia"),
    Text("Fails", "Falla"),
)
MODES = {
    "flexure": Text("flexure", "flexión"),
    "shear": Text("shear", "cortante"),
    "axial": Text("axial load", "carga axial"),
    "strut": Text("strut", "puntal"),
}
_KINDS = {
    "column": Text("Column", "Columna"),
    "beam": Text("Beam", "Viga"),
    "wall": Text("Wall", "Muro"),
    "infill": Text("Infill", "Relleno"),
}
_SHORT_COLUMN = Text("Short column", "Columna corta")
_MEMBER = Text("{kind} {name}, storey {storey}: {mode}", "{kind} {name}, piso {storey}: {mode}")
_MECHANISMS = {
    "short_column": Text("Short columns in storey {n}", "Columnas cortas en el piso {n}"),
    "column_shear": Text("Column shear in storey {n}", "Cortante en columnas del piso {n}"),
    "crushing": Text("Crushing in storey {n}", "Aplastamiento en el piso {n}"),
    "wall_shear": Text("Wall shear in storey {n}", "Cortante en muros del piso {n}"),
    "wall_flexure": Text("Wall flexure in storey {n}", "Flexión en muros del piso {n}"),
    "infill": Text("Infills fail in storey {n}", "Fallan los rellenos del piso {n}"),
    "storey": Text("Column sway in storey {n}", "Mecanismo de columnas en el piso {n}"),
    "beam": Text("Beam hinges", "Rótulas en vigas"),
    "mixed": Text("Mixed, most drift in storey {n}", "Mixto, mayor deriva en el piso {n}"),
}
_PATTERNS = {"mode": Text("first mode", "primer modo"), "uniform": Text("uniform", "uniforme")}
FOOTER = Text(
    "A model's result, for an engineer to review. It is only as good as its data, and never says that a "
    "building is safe.",
    "Resultado de un modelo, que debe revisar un ingeniero. Vale lo que valgan sus datos y nunca afirma que "
    "un edificio sea seguro.",
)
ROOF = Text("Roof displacement (mm)", "Desplazamiento del techo (mm)")
SHEAR = Text("Base shear (kN)", "Cortante basal (kN)")
DIRECTION = Text("Direction {axis}", "Dirección {axis}")
STOREY = Text("Storey", "Piso")


def member(place: Place, lang: Lang) -> str:
    kind = _SHORT_COLUMN if place.short else _KINDS[place.kind]
    return _MEMBER(lang, kind=kind, name=place.name, storey=place.storey + 1, mode=MODES[place.mode])


def mechanism(found: Mechanism | None, lang: Lang) -> str:
    return NONE if found is None else _MECHANISMS[found.kind](lang, n=found.storey + 1)


def case_name(case: Case, lang: Lang) -> str:
    return f"{'+' if case.sense > 0 else '−'}{AXES[case.axis]}, {_PATTERNS[case.pattern](lang)}"
