"""Looking places up by their code or their name."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass
from functools import cache

from sismaula.hazard.places import places
from sismaula.i18n import Text
from sismaula.survey.names import fold, gist

WHICH_PLACE = Text(
    "The name alone does not settle the place. It may be: {places}. Give its department or its code.",
    "El nombre no basta para ubicar el lugar. Puede ser: {places}. Indique su departamento o su código.",
)
NO_SUCH_PLACE = Text(
    "No municipality or district is known by this name here. Check it, or give its code.",
    "No se conoce aquí un municipio o distrito con este nombre. Revíselo o indique su código.",
)
DID_YOU_MEAN = Text("Did you mean {places}?", "¿Quiso decir {places}?")
OTHER_PLACE = Text(
    "The code is that of {coded}, and is used; this name is that of {named}. Correct one of them.",
    "El código es el de {coded}, y es el que se usa; este nombre es el de {named}. Corrija uno de los dos.",
)

#: Official (DANE, 2025) or everyday names that differ from those in the hazard tables.
_OTHER_NAMES = {
    "05647": ("San Andrés de Cuerquía",),
    "05664": ("San Pedro de los Milagros",),
    "05674": ("San Vicente Ferrer",),
    "11001": ("Bogotá", "Santafé de Bogotá", "Bogotá Distrito Capital"),
    "13001": ("Cartagena de Indias",),
    "13468": ("Santa Cruz de Mompox", "Mompox"),
    "15332": ("Güicán de la Sierra",),
    "19418": ("López de Micay",),
    "19548": ("Piendamó - Tunía",),
    "19760": ("Sotará - Paispamba",),
    "20443": ("Manaure Balcón del Cesar",),
    "23586": ("Purísima de la Concepción",),
    "25843": ("Villa de San Diego de Ubaté",),
    "50223": ("Cubarral",),
    "52224": ("Cuaspud Carlosama",),
    "52258": ("El Tablón de Gómez",),
    "52835": ("San Andrés de Tumaco",),
    "54001": ("San José de Cúcuta",),
    "70742": ("San Luis de Sincé",),
    "70820": ("Santiago de Tolú",),
    "70823": ("San José de Toluviejo",),
    "73443": ("San Sebastián de Mariquita",),
    "76001": ("Santiago de Cali",),
    "76111": ("Guadalajara de Buga",),
    "88564": ("Providencia",),
    "94001": ("Inírida",),
    "94343": ("Barrancominas",),
    "150101": ("Cercado de Lima",),
    "150103": ("Ate Vitarte",),
    "150118": ("Lurigancho-Chosica", "Chosica"),
}
_OTHER_DEPARTMENTS = {
    "Distrito Capital": ("Bogotá", "Bogotá D. C.", "Cundinamarca"),
    "Valle del Cauca": ("Valle",),
    "Archipiélago de San Andrés": (
        "San Andrés",
        "San Andrés y Providencia",
        "Archipiélago de San Andrés, Providencia y Santa Catalina",
    ),
    "Norte de Santander": ("N. de Santander",),
    "Callao": ("Provincia Constitucional del Callao", "Prov. Const. del Callao"),
    "Cusco": ("Cuzco",),
    "Lima": ("Lima Metropolitana", "Lima Provincias"),
}
_WITH_DEPARTMENT = re.compile(r"(\D+?)\s*[,(/–-]\s*(\D+?)\)?")


@dataclass(frozen=True)
class Place:
    code: str
    country: str
    department: str
    province: str | None
    name: str

    def __str__(self) -> str:
        within = ", ".join(filter(None, (self.province, self.department, self.country)))
        return f"{self.name} ({within}; {self.code})"

    def lies_in(self, country: str | None, department: str | None, province: str | None = None) -> bool:
        departments = (self.department, *_OTHER_DEPARTMENTS.get(self.department, ()))
        return (
            country in (None, self.country)
            and (department is None or gist(department) in map(gist, departments))
            and (province is None or self.province is None or gist(province) == gist(self.province))
        )


@cache
def by_code() -> dict[str, Place]:
    rows = places().select("admin_code", "country", "department", "province", "municipality").iter_rows()
    return {row[0]: Place(*row) for row in rows}


@cache
def by_name() -> dict[str, list[Place]]:
    named = defaultdict(list)
    for place in by_code().values():
        for key in {gist(name) for name in (place.name, *_OTHER_NAMES.get(place.code, ()))}:
            named[key].append(place)
    return dict(named)


def find_place(
    code: str | None,
    country: str | None,
    department: str | None,
    province: str | None,
    name: str,
    *,
    suggest: bool,
) -> tuple[str | None, Text | None]:
    """The code of a name, or what is wrong with it."""
    if gist(name) not in by_name() and (both := _WITH_DEPARTMENT.fullmatch(name)):
        if not department:
            name, department = both.groups()
        elif not province:
            name, province = both.groups()
    namesakes = by_name().get(gist(name), [])
    found = [place for place in namesakes if place.lies_in(country, department, province)]
    found = [place for place in found if fold(place.name) == fold(name)] or found
    in_province = [place for place in found if province and place.province]
    found = in_province or found
    settled = len(found) == 1 and bool(country or department or in_province)
    if code is not None:
        if settled and len(code) <= 3 and found[0].code.endswith(code.zfill(2)):
            return found[0].code, None  # The code lacks its department's digits.
        coded = by_code().get(code)
        if coded and found and coded not in found and not _within(name, coded.name):
            return None, OTHER_PLACE.fill(coded=coded, named=_listed(found))
        return None, None
    if settled:
        return found[0].code, None
    if found:
        return None, WHICH_PLACE.fill(places=_listed(found))
    near = [p for p in namesakes if p.lies_in(country, None)] or (
        _near(name, country, department) if suggest else []
    )
    return None, Text.join(
        (NO_SUCH_PLACE, DID_YOU_MEAN.fill(places=_listed(near))), " "
    ) if near else NO_SUCH_PLACE


def _within(one: str, other: str) -> bool:
    return gist(one) in gist(other) or gist(other) in gist(one)


def _near(name: str, country: str | None, department: str | None) -> list[Place]:
    from difflib import get_close_matches

    nearby = [place for place in by_code().values() if place.lies_in(country, department)]
    close = get_close_matches(gist(name), {gist(place.name) for place in nearby}, 2, 0.8)
    return [p for p in nearby if gist(p.name) in close or (department and _within(name, p.name))][:3]


def _listed(found: list[Place]) -> str:
    return ", ".join(map(str, found))
