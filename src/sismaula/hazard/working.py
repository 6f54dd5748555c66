"""How a site's spectrum was obtained, step by step."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from sismaula.i18n import Text
from sismaula.working import Step, figure, quantity

_PGA = Text("Design PGA", "PGA de diseño")
_PLATEAU = Text("Elastic plateau", "Meseta elástica")
_CORNER = Text("End of the plateau", "Fin de la meseta")


def site_steps(site: Mapping[str, Any]) -> list[Step]:
    """The working for one row that has been through `add_site`; empty when its site is unknown."""
    code = site["site_code"]
    if code is None:
        return []
    names = (
        "aa",
        "av",
        "z",
        "site_fa",
        "site_fv",
        "site_fd",
        "site_fs",
        "site_s",
        "site_eta",
        "site_plateau_g",
    )
    aa, av, z, fa, fv, fd, fs, s, eta, plateau = (figure(site[f"_{name}"]) for name in names)
    importance = figure(site["site_importance"])
    if code == "nsr10":
        source = "NSR-10 A.2.6"
        pga = ("Aa Fa", f"{aa} × {fa}")
        top = ("Sa = 2.5 Aa Fa I", f"2.5 × {aa} × {fa} × {importance}")
        corner = ("Tc = 0.48 Av Fv / (Aa Fa)", f"0.48 × {av} × {fv} / ({aa} × {fa})")
    elif code == "nec15":
        source = "NEC-SE-DS 2015"
        pga = ("Z Fa", f"{z} × {fa}")
        top = ("Sa = η Z Fa I", f"{eta} × {z} × {fa} × {importance}")
        corner = ("Tc = 0.55 Fs Fd / Fa", f"0.55 × {fs} × {fd} / {fa}")
    elif code == "tabulated":
        source = f"{site['municipality']}, {site['spectrum_zone']}" if site["_site_decreed"] else "--spectrum"
        pga = ("max Sa / 2.5", f"{plateau} / 2.5") if site["_site_pga_assumed"] else ("Sa(0)", "")
        top = ("max Sa × I", f"{plateau} × {importance}")
        corner = ("Tc", "")
    else:
        source = f"E.030 ({code[-4:]})"
        pga = ("Z S", f"{z} × {s}")
        top = ("Sa = 2.5 Z U S", f"2.5 × {z} × {importance} × {s}")
        corner = ("TP", "")
    steps = [
        Step(_PGA, *pga, quantity(site["site_pga_g"], "g"), source),
        Step(_PLATEAU, *top, quantity(site["site_plateau_g"], "g")),
        Step(_CORNER, *corner, quantity(site["_site_tc_s"], "s", 3)),
    ]
    if site["site_soil"] is None:
        return steps
    assumed = site["_site_soil_assumed"] or site["_site_needs_study"]
    soil = Text("Soil (assumed)", "Suelo (supuesto)") if assumed else Text("Soil", "Suelo")
    return [Step(soil, "", "", Text.same(site["site_soil"])), *steps]
