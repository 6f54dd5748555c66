"""Which building it is, and where it stands."""

from __future__ import annotations

from sismaula.i18n import Text
from sismaula.survey.field import Field, Group, choice

IDENTITY = Group(
    "identity",
    "buildings",
    Text("Identification", "Identificación"),
    (
        Field(
            "id",
            "code",
            Text("Building id", "Código del bloque"),
            Text(
                "One row per structural block. Blocks parted by a joint are separate rows.",
                "Una fila por bloque estructural. Los bloques separados por una junta van en filas "
                "distintas.",
            ),
            aliases=(
                "building_id",
                "id edificio",
                "código del edificio",
                "id bloque",
                "identificador",
                "código",
            ),
        ),
        Field(
            "name",
            "text",
            Text("Building name", "Nombre del bloque"),
            aliases=("nombre", "nombre del edificio", "edificio", "bloque", "pabellón", "building", "block"),
        ),
        Field(
            "school_id",
            "code",
            Text("School id", "Código de la sede"),
            Text(
                "Blocks with the same code form one school.",
                "Los bloques con el mismo código forman una sede.",
            ),
            aliases=(
                "código dane sede",
                "dane sede",
                "código local",
                "codlocal",
                "código de la escuela",
                "id escuela",
                "id sede",
                "school code",
                "código amie",
                "amie",
                "código modular",
                "cod_mod",
            ),
        ),
        Field(
            "school_codes",
            "text",
            Text("Other codes of the school", "Otros códigos de la sede"),
            Text(
                "Separated by spaces, such as the códigos modulares of its services. Phones search by them.",
                "Separados por espacios, como los códigos modulares de sus servicios. Sirven para buscarla.",
            ),
            technical=True,
        ),
        Field(
            "school_name",
            "text",
            Text("School name", "Nombre de la sede"),
            aliases=(
                "nombre de la sede educativa",
                "sede educativa",
                "sede",
                "school",
                "nombre de la escuela",
                "escuela",
                "nombre del colegio",
                "colegio",
                "nombre de SS.EE.",
                "nombre de la I.E.",
                "nombre de la institución educativa",
                "nombre institución",
                "institución educativa",
                "nombre establecimiento",
                "establecimiento educativo",
                "nombre del establecimiento educativo",
                "cen_edu",
            ),
        ),
        Field(
            "occupants",
            "integer",
            Text("Occupants", "Ocupantes"),
            Text(
                "Pupils and staff in this block on a school day.",
                "Estudiantes y personal en este bloque en un día de clase.",
            ),
            limits=(0, 50000),
            aliases=(
                "número de ocupantes",
                "number of occupants",
                "pupils",
                "students",
                "estudiantes",
                "número de estudiantes",
                "total estudiantes",
                "alumnos",
                "número de alumnos",
                "total alumnos",
                "matrícula",
                "total matrícula",
                "matrícula total",
                "estudiantes matriculados",
                "número de estudiantes matriculados",
                "alumnos matriculados",
                "talumno",
            ),
        ),
    ),
)

PLACE = Group(
    "place",
    "buildings",
    Text("Place", "Ubicación"),
    (
        Field(
            "country",
            "choice",
            Text("Country", "País"),
            choices=(
                choice("CO", "Colombia", "Colombia", "COL"),
                choice("PE", "Peru", "Perú", "PER"),
                choice("EC", "Ecuador", "Ecuador", "ECU"),
                choice("other", "Other", "Otro"),
            ),
        ),
        Field(
            "admin_code",
            "code",
            Text("Municipality or district code", "Código del municipio o distrito"),
            Text(
                "DANE code of 5 digits in Colombia; INEI UBIGEO of 6 in Peru. It gives the site's hazard.",
                "Código DANE de 5 dígitos en Colombia; UBIGEO del INEI de 6 en Perú. Da la amenaza del "
                "sitio.",
            ),
            aliases=(
                "ubigeo",
                "código ubigeo",
                "codgeo",
                "divipola",
                "código divipola",
                "código dane municipio",
                "dane municipio",
                "código municipio",
                "municipio código",
                "código distrito",
                "municipality code",
                "district code",
                "dane code",
            ),
        ),
        Field(
            "department",
            "text",
            Text("Department", "Departamento"),
            aliases=("nombre departamento", "departamento nombre", "depto", "dpto", "d_dpto"),
        ),
        Field("province", "text", Text("Province", "Provincia"), aliases=("prov", "d_prov")),
        Field(
            "municipality",
            "text",
            Text("Municipality or district", "Municipio o distrito"),
            aliases=(
                "municipio",
                "nombre municipio",
                "municipio nombre",
                "distrito",
                "district",
                "d_dist",
                "ciudad",
            ),
        ),
        Field(
            "area_type",
            "choice",
            Text("Urban or rural", "Zona urbana o rural"),
            choices=(
                choice("urban", "Urban", "Urbana", "urbano", "u"),
                choice("rural", "Rural", "Rural", "r"),
            ),
        ),
        Field(
            "latitude",
            "number",
            Text("Latitude", "Latitud"),
            unit="°",
            limits=(-90, 90),
            aliases=("lat", "nlat_ie"),
        ),
        Field(
            "longitude",
            "number",
            Text("Longitude", "Longitud"),
            unit="°",
            limits=(-180, 180),
            aliases=("lon", "lng", "long", "nlong_ie"),
        ),
    ),
)
