"""What a header means, whatever its language, word order or abbreviations.

A header is reduced to a set of concepts: ``Floor_Num`` and ``Cantidad de plantas`` are both {count, floor}. A
word that is not listed is a concept of its own, so ``Pisos del vecino`` matches nothing.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import product

from sismaula.survey.names import words

Meaning = frozenset[str]

_WORDS = {
    "": "de del el en la los las of the in at a al por direccion sentido eje dir direction "
    "presence presencia",
    "count": "n no nro num numero number cantidad cant nb qty",
    "total": "tot",
    "code": "codigo cod id",
    "name": "nombre nom nomb",
    "school": "sede sed escuela colegio col ie iiee plantel",
    "institution": "institucion inst establecimiento est ee",
    "educational": "educativo educativa educ",
    "building": "edificio edificacion bloque pabellon block bldg",
    "floor": "piso plantas nivel niveles level storey story stories",
    "pupil": "estudiante alumno student matricula matriculado enrolment enrollment enrolled alum alumnado",
    "occupant": "ocupante",
    "area": "superficie",
    "built": "construida construido construccion const constr cons construction techada edificada",
    "year": "ano anio anno yr",
    "column": "columna",
    "wall": "muro pared paredes",
    "masonry": "mamposteria mamp albanileria ladrillo brick infill",
    "concrete": "concreto hormigon rc",
    "reinforced": "armado reforzado",
    "x": "ns longitudinal longitudinales",
    "y": "ew eo transversal transversales transverse",
    "short": "corta cautiva captive",
    "damage": "dano",
    "roof": "cubierta techo",
    "system": "sistema",
    "structure": "estructura estructural structural",
    "type": "tipo tipologia typology",
    "height": "altura alto",
    "length": "largo",
    "thickness": "espesor grosor",
    "latitude": "latitud lat",
    "longitude": "longitud lon lng long",
    "coordinate": "coordenada coord gps geo geografica point punto",
    "municipality": "municipio mpio mun muni mcpio",
    "department": "departamento depto dpto",
    "irregularity": "irregularidad",
    "taxonomy": "taxonomia",
}
_CONCEPTS = {word: concept for concept, listed in _WORDS.items() for word in (concept, *listed.split())}
#: Applied to the words, joined by spaces. datos.gov.co writes each accented letter as an underscore.
_PHRASES = {
    r"\b(?:ground|first|critical) (?:floor|stor(?:e?y))\b|\bc ?f\b": "base",
    r"\bprimer (?:piso|nivel)\b|\bplanta baja\b": "base",
    r"\bn s\b|\bnorte sur\b|\bnorth south\b": "ns",
    r"\be [wo]\b|\beste oeste\b|\beast west\b": "ew",
    r"\bi e\b": "ie",
    r"\bc digo\b": "codigo",
    r"\bmatr cula\b": "matricula",
    r"\bn mero\b": "numero",
    r"\ba o\b": "ano",
    r"ci n\b": "cion",
}

#: Besides the fields' own labels and aliases. A concept with a question mark may be absent. Of two columns
#: for one field, that of the earlier meaning is used.
_MEANINGS = {
    "school_id": ("code dane school educational?", "dane 12 school", "code local educational? escolar?",
                  "code school educational?", "code dane? institution educational?"),
    "school_name": ("name school educational?", "name institution educational?", "centro educational name?",
                    "unidad educational name?", "institution"),
    "occupants": ("occupant count? total?", "pupil count? total? censo? educational?", "talum"),
    "school_pupils": ("pupil school count? total?",),
    "admin_code": ("code dane? divipola? municipality", "municipality cdpmp", "ubigeo code? distrito? inei?"),
    "municipality": ("municipality name?", "municipality cnmbr", "name distrito", "canton name?"),
    "department": ("department name?", "department cnmbr"),
    "province": ("name provincia",),
    "latitude": ("latitude coordinate? decimal? y?", "coordinate y", "coordinate norte"),
    "longitude": ("longitude coordinate? decimal? x?", "coordinate x", "coordinate este"),
    "structural_system": ("structure system type?", "structure type", "lateral system"),
    "storeys": ("floor count total?", "floor total", "floor count above ground", "floor count above base"),
    "year_built": ("year built",),
    "total_floor_area_m2": ("area built total?", "total floor area built?", "total floor area above base",
                            "gross floor area"),
    "footprint_area_m2": ("footprint area?", "base area"),
    "column_area_m2": ("column area total? base?",),
    **{
        f"{kind}_wall_{axis}_m2": (f"{kind} wall? area {axis} total? base?{more}",)
        for kind, more in (("concrete", " reinforced?"), ("masonry", ""))
        for axis in "xy"
    },
    "short_columns": ("short column efecto?",),
    "vertical_irregularity": ("vertical irregularity",),
    "taxonomy": ("taxonomy gem? string?",),
    "length_m": ("length wall",),
    "height_m": ("height wall",),
    "thickness_m": ("thickness wall",),
}  # fmt: skip
#: Whole headers whose one word says enough in the plural only, as OpenStreetMap's ``building:levels``.
PLURALS = {"storeys": ("levels", "building levels", "building floors", "building storeys", "plantas")}
#: A total area may be the plot's, and a floor area that of one floor or of all.
VAGUE = (frozenset({"total", "area"}), frozenset({"floor", "area"}))
#: What a header is about, as in ``Latitud de la sede``.
SUBJECTS = frozenset({"school", "building", "institution", "educational"})


def header_words(header: str) -> list[str]:
    """`words`, parted also where capitals or digits start."""
    return words(
        re.sub(r"(?<=[a-záéíóú])(?=[A-Z])|(?<=[A-Za-z]{2})(?=[0-9])", " ", header.replace("#", " n "))
    )


@lru_cache(maxsize=16384)
def meaning(header: str) -> Meaning:
    text = " ".join(header_words(header))
    for phrase, word in _PHRASES.items():
        text = re.sub(phrase, word, text)
    singulars = (
        word if word in _CONCEPTS or len(word) < 4 else word.removesuffix("s") for word in text.split()
    )
    return frozenset(_CONCEPTS.get(word, word) for word in singulars) - {""}


def other_meanings(field: str) -> Iterator[tuple[int, Meaning]]:
    """Each with its place in the order of preference."""
    for place, text in enumerate(_MEANINGS.get(field, ())):
        options = [(word[:-1], "") if word.endswith("?") else (word,) for word in text.split()]
        yield from ((place, frozenset(chosen) - {""}) for chosen in product(*options))
