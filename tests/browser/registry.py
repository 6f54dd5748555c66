"""A made-up registry, laid out as Colombia's ministry publishes its own."""

import random

HEADERS = (
    "DEPARTAMENTO;COD_DANE_MUNICIPIO;MUNICIPIO;CODIGO_DANE_SEDE;NOMBRE_SEDE;ZONA;TELEFONO;"
    "COORDENADA_X_SEDE;COORDENADA_Y_SEDE;TOTAL_MATRICULA;CALENDARIO"
)
TOWNS = (
    ("RISARALDA", "66001", "PEREIRA", 4.81, -75.69),
    ("RISARALDA", "66440", "MARSELLA", 4.94, -75.74),
    ("QUINDÍO", "63001", "ARMENIA", 4.53, -75.68),
    ("CALDAS", "17174", "CHINCHINÁ", 4.98, -75.61),
)
NAMES = (
    "El Roble",
    "La Palma",
    "Los Pinos",
    "El Cedral",
    "La Aurora",
    "El Mirador",
    "Las Brisas",
    "La Ceiba",
)


def registry():
    draw, lines = random.Random(1), [HEADERS]
    for department, code, town, latitude, longitude in TOWNS:
        for number, name in enumerate(NAMES):
            rural = number > 1
            point = (
                f"{centre + draw.uniform(-1, 1) * (0.06 if rural else 0.01):.5f}"
                for centre in (longitude, latitude)
            )
            cells = (
                *(department, code, town, f"{1 + rural}{code}99{number:04}", f"Escuela {name}"),
                *(
                    "RURAL" if rural else "URBANA",
                    f"60655501{number:02}",
                    *(x.replace(".", ",") for x in point),
                ),
                *(str(draw.randint(12, 90) if rural else draw.randint(300, 900)), "A"),
            )
            lines.append(";".join(cells))
    return "\r\n".join(lines).encode("cp1252")
