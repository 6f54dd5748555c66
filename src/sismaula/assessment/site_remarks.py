"""What is assumed about a building's site, and what is wrong with how it was given."""

from __future__ import annotations

import polars as pl

from sismaula.hazard.e030 import implied_profile
from sismaula.hazard.soil import measured_class
from sismaula.hazard.spectrum import Curve
from sismaula.i18n import Text
from sismaula.methods.base import Check, Remark
from sismaula.survey.columns import answered

_NO_SITE = pl.col("site_code").is_null()
_NOT_FOUND = (
    pl.col("admin_code").is_not_null()
    & pl.col("_place_country").is_null()
    & ~answered("country", "EC", "other")
)
_NEEDS_STUDY = Text(
    "The code asks for a study of this soil, so the hazard is provisional. Pass the study with --spectrum.",
    "La norma exige estudiar este suelo; la amenaza es provisional. Pase el estudio con --spectrum.",
)

SITE_NOTES = (
    Remark(_NO_SITE, Text("The site's hazard is unknown.", "Se desconoce la amenaza del sitio.")),
    Remark(
        pl.col("_site_soil_assumed"),
        Text(
            "The soil is unknown, so a cautious one is assumed.",
            "Se desconoce el suelo y se supone uno desfavorable.",
        ),
    ),
    Remark(pl.col("_site_needs_study"), _NEEDS_STUDY),
    Remark(
        answered("site_code", "e030_2026")
        & pl.col("code_edition").is_null()
        & pl.col("soil_profile").is_not_null(),
        Text(
            "The soil profile is read as in E.030 of 2026.",
            "El perfil de suelo se lee según la E.030 de 2026.",
        ),
    ),
    Remark(
        answered("site_code", "nec15") & pl.col("nec_region").is_null(),
        Text(
            "The most demanding NEC-15 region is assumed.", "Se supone la región más exigente de la NEC-15."
        ),
    ),
    Remark(
        answered("site_code", "nec15") & pl.col("importance_factor").is_null(),
        Text(
            "The importance factor is recalled, not verified.", "El coeficiente de importancia es de memoria."
        ),
    ),
    Remark(
        pl.col("_site_pga_assumed"),
        Text(
            "PGA taken as the spectrum's plateau over 2.5.",
            "PGA tomada como la meseta del espectro sobre 2.5.",
        ),
    ),
)


def site_checks(curves: tuple[Curve, ...]) -> list[Check]:
    unknown_place = Text(
        "Not a known municipality or district of this country. Use the 5-digit DANE code or the 6-digit "
        "UBIGEO, or give the site's coefficients.",
        "No es un municipio ni distrito conocido de este país. Use el código DANE de 5 dígitos o el UBIGEO "
        "de 6, o indique los coeficientes del sitio.",
    )
    incomplete = Text(
        "This alone gives no spectrum. Give site_aa with site_av, or site_z with the country (PE or EC).",
        "Esto solo no da un espectro. Indique site_aa con site_av, o site_z con el país (PE o EC).",
    )
    unused = Text(
        "Not used: the site's seismic code has no such value. Check the country and the place.",
        "No se usa: la norma sísmica del sitio no tiene este valor. Revise el país y el lugar.",
    )
    no_curve = Text(
        "No tabulated spectrum applies to this row. Check its microzone and the file passed with --spectrum.",
        "Ningún espectro tabulado aplica a esta fila. Revise su microzona y el archivo de --spectrum.",
    )
    too_stiff = Text(
        "Stiffer than this row's Vs30 or soil class implies, and used as given. Correct one of them.",
        "Es más firme de lo que indican el Vs30 o el tipo de suelo de esta fila y se usa tal cual. "
        "Corrija uno.",
    )
    peru = ("e030_2018", "e030_2026")
    used_by = {"site_fa": ("nsr10", "nec15"), "site_fv": ("nsr10",), "site_z": ("nec15", *peru)}
    used_by |= dict.fromkeys(("site_aa", "site_av"), ("nsr10",))
    used_by |= dict.fromkeys(("site_s", "site_tp_s", "site_tl_s", "soil_profile"), peru)
    zoned = any(curve.zone is not None and curve.admin_code is None for curve in curves)
    return [
        Check(_NOT_FOUND & _NO_SITE, "admin_code", unknown_place, "error"),
        Check(_NOT_FOUND & ~_NO_SITE, "admin_code", unknown_place),
        *(Check(_NO_SITE & pl.col(c).is_not_null(), c, incomplete) for c in ("site_aa", "site_av", "site_z")),
        *(
            Check(
                pl.col(name).is_not_null() & ~pl.col("site_code").is_in([*codes, "tabulated"]), name, unused
            )
            for name, codes in used_by.items()
        ),
        Check(pl.col("site_class") < measured_class(), "site_class", too_stiff),
        Check(pl.col("soil_profile").cast(pl.String) < implied_profile(), "soil_profile", too_stiff),
        Check(pl.col("_site_needs_study") & answered("site_code", *peru), "soil_profile", _NEEDS_STUDY),
        Check(pl.col("_site_needs_study") & ~answered("site_code", *peru), "site_class", _NEEDS_STUDY),
        Check(
            (pl.col("spectrum_zone").is_not_null() | zoned) & pl.col("_site_curve").is_null(),
            "spectrum_zone",
            no_curve,
        ),
    ]
