"""Soil and seismic hazard at the site."""

from __future__ import annotations

from sismaula.i18n import Text
from sismaula.survey.field import NO_YES, Field, Group, choice, plain_choices

SITE = Group(
    "site",
    "buildings",
    Text("Site and soil", "Sitio y suelo"),
    (
        Field(
            "sloping_site",
            "choice",
            Text("On a steep slope", "En terreno inclinado"),
            choices=NO_YES,
            graded=True,
        ),
        Field(
            "geologic_hazard",
            "choice",
            Text("Landslide, liquefaction or fault nearby", "Deslizamiento, licuación o falla cercana"),
            choices=NO_YES,
            graded=True,
            aliases=("amenaza geológica",),
        ),
        Field(
            "site_class",
            "choice",
            Text("Soil class (A to F)", "Tipo de suelo (A a F)"),
            Text("As in NSR-10, NEC-15 and FEMA.", "Como en NSR-10, NEC-15 y FEMA."),
            choices=plain_choices(*"ABCDEF"),
            aliases=("tipo de suelo", "clase de sitio"),
            technical=True,
        ),
        Field(
            "soil_profile",
            "choice",
            Text("E.030 soil profile", "Perfil de suelo E.030"),
            Text(
                "The letters changed meaning in 2026, which added S5: give the edition too.",
                "Las letras cambiaron de significado en 2026, que agregó S5: indique también la edición.",
            ),
            choices=plain_choices("S0", "S1", "S2", "S3", "S4", "S5"),
            aliases=("perfil de suelo",),
            technical=True,
        ),
        Field(
            "code_edition",
            "choice",
            Text("E.030 edition", "Edición de la E.030"),
            Text("A blank is 2026.", "En blanco es 2026."),
            choices=plain_choices("2018", "2026"),
            technical=True,
        ),
        Field(
            "vs30_m_s",
            "number",
            Text("Vs30", "Vs30"),
            Text(
                "Mean shear-wave velocity of the top 30 m. It gives the soil when that is blank.",
                "Velocidad media de onda de corte en los primeros 30 m. Da el suelo si este queda en blanco.",
            ),
            unit="m/s",
            limits=(30, 5000),
            technical=True,
        ),
        Field(
            "spectrum_zone",
            "code",
            Text("Microzone", "Microzona"),
            Text(
                "Chooses a curve from a spectrum file that has several.",
                "Elige una curva de un archivo de espectros que tenga varias.",
            ),
            technical=True,
        ),
        Field(
            "nec_region",
            "choice",
            Text("NEC-15 region", "Región NEC-15"),
            Text(
                "Esmeraldas and Galápagos count as highlands.", "Esmeraldas y Galápagos cuentan como Sierra."
            ),
            choices=(
                choice("coast", "Coast", "Costa"),
                choice("highlands", "Highlands", "Sierra"),
                choice("east", "East", "Oriente", "amazonía"),
            ),
            technical=True,
        ),
        Field(
            "importance_factor",
            "number",
            Text("Importance factor", "Coeficiente de importancia"),
            Text(
                "A blank is the code's value for schools.", "En blanco es el valor de la norma para escuelas."
            ),
            limits=(1, 2),
            technical=True,
        ),
        Field(
            "site_aa",
            "number",
            Text("Aa (NSR-10)", "Aa (NSR-10)"),
            Text(
                "With Av, it replaces the municipality's value.", "Con Av, reemplaza el valor del municipio."
            ),
            unit="g",
            limits=(0.01, 1.5),
            aliases=("aa",),
            technical=True,
        ),
        Field(
            "site_av",
            "number",
            Text("Av (NSR-10)", "Av (NSR-10)"),
            unit="g",
            limits=(0.01, 1.5),
            aliases=("av",),
            technical=True,
        ),
        Field(
            "site_fa",
            "number",
            Text("Fa (NSR-10, NEC-15)", "Fa (NSR-10, NEC-15)"),
            Text("It replaces the soil table's value.", "Reemplaza el valor de la tabla de suelos."),
            limits=(0.5, 5),
            technical=True,
        ),
        Field("site_fv", "number", Text("Fv (NSR-10)", "Fv (NSR-10)"), limits=(0.5, 6), technical=True),
        Field(
            "site_z",
            "number",
            Text("Z (E.030, NEC-15)", "Z (E.030, NEC-15)"),
            Text(
                "Needed in Ecuador. In Peru it replaces the district's value.",
                "Necesario en Ecuador. En Perú reemplaza el valor del distrito.",
            ),
            unit="g",
            limits=(0.01, 1.5),
            aliases=("factor z",),
            technical=True,
        ),
        Field("site_s", "number", Text("S (E.030)", "S (E.030)"), limits=(0.5, 4), technical=True),
        Field(
            "site_tp_s", "number", Text("TP (E.030)", "TP (E.030)"), unit="s", limits=(0.1, 3), technical=True
        ),
        Field(
            "site_tl_s",
            "number",
            Text("TL (E.030)", "TL (E.030)"),
            unit="s",
            limits=(0.5, 10),
            technical=True,
        ),
    ),
)
