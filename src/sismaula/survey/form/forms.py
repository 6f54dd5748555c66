"""The survey (after Gutiérrez 2023, chapter 2) and the inspection after an earthquake."""

from __future__ import annotations

from dataclasses import replace

from sismaula.i18n import Text
from sismaula.survey.dangers import URGENT
from sismaula.survey.field import NO_YES, Group
from sismaula.survey.fields import inspection, surroundings
from sismaula.survey.form.blocks import BLOCK_NAME, BLOCKS, PHOTOS
from sismaula.survey.form.layout import Part, Question, When, ask

#: Any one of these in a block calls for `RESTRICT_USE` on the spot.
ALARMS = tuple(When(sign.name, sign.codes) for sign in URGENT)
RESTRICT_USE = Text(
    "Restrict the use of this block now. Get people out, keep them away and tell the head teacher and the "
    "risk office. Do not wait for this form to be sent.",
    "Restrinja ya el uso de este bloque. Saque a las personas, impida el paso y avise a la dirección y a la "
    "oficina de gestión del riesgo. No espere a que se envíe este formulario.",
)


def _questions(group: Group) -> tuple[Question, ...]:
    return tuple(
        ask(f.name, widget="long_text" if f.name.endswith("_notes") else "plain") for f in group.fields
    )


def _part(group: Group, *first: Question) -> Part:
    return Part(group.key, group.title, (*first, *_questions(group)))


_SCHOOL = (
    ask("school_name", required=True),
    ask(
        "school_id",
        about=Text(
            "Its official code, such as the DANE code or the código de local.",
            "Su código oficial, como el código DANE o el código de local.",
        ),
    ),
    ask("country"),
    ask(
        "admin_code",
        Text("Municipality or district", "Municipio o distrito"),
        Text("It gives the seismic hazard.", "De aquí sale la amenaza sísmica."),
        when=(When("country", ("CO", "PE")),),
        widget="place",
    ),
    ask(
        "municipality",
        Text("Municipality or canton", "Municipio o cantón"),
        when=(When("country", ("EC", "other")),),
    ),
    ask("latitude", Text("Coordinates", "Coordenadas"), widget="gps"),
)
_SURVEYOR = ask("surveyor_name")
_SEEN = ask(
    "all_blocks_seen",
    Text("Was every block of the school seen?", "¿Se vieron todos los bloques de la sede?"),
)
#: "No" comes first, as in the questions beside it.
_ALL_SEEN = replace(_SEEN, field=replace(_SEEN.field, choices=NO_YES))
_GEOLOGY = ask(
    "geologic_hazard",
    about=Text(
        "A slope that is sliding or has slid, loose waterlogged sand, or a known fault.",
        "Una ladera que se desliza o se deslizó, arena suelta y encharcada, o una falla conocida.",
    ),
)
_SOIL = Part(
    "soil",
    Text("Soil and hazard", "Suelo y amenaza"),
    (
        ask("site_class"),
        ask("soil_profile", when=(When("country", ("PE",)),)),
        ask("code_edition", when=(When("country", ("PE",)),)),
        ask("site_z", when=(When("country", ("EC",)),)),
        ask("nec_region", when=(When("country", ("EC",)),)),
        ask("vs30_m_s"),
    ),
    technical=True,
)

SURVEY = Part(
    "survey",
    Text("School survey", "Encuesta de la sede"),
    (
        Part(
            "school",
            Text("School", "Sede"),
            (
                Part(
                    "identity",
                    Text("Which school", "Qué sede es"),
                    (*_SCHOOL, *map(ask, ("area_type", "locality", "address"))),
                ),
                Part(
                    "size",
                    Text("Its size", "Su tamaño"),
                    tuple(ask(f"school_{name}") for name in ("pupils", "staff", "classrooms", "ownership")),
                ),
                Part(
                    "contact",
                    Text("Visit and contact", "Visita y contacto"),
                    (
                        ask("survey_date", widget="date"),
                        _SURVEYOR,
                        ask("contact_name"),
                        ask("contact_role"),
                        ask("contact_phone", widget="phone"),
                        ask("contact_email"),
                    ),
                    Text(
                        "Names and contact details stay out of reports.",
                        "Los nombres y datos de contacto no salen en los informes.",
                    ),
                ),
            ),
        ),
        BLOCKS,
        Part(
            "around",
            Text("Surroundings", "Entorno"),
            (
                Part("coverage", Text("Blocks seen", "Bloques vistos"), (_ALL_SEEN,)),
                replace(
                    _part(surroundings.SURROUNDINGS, ask("sloping_site"), _GEOLOGY),
                    title=Text("The land", "El terreno"),
                ),
                _SOIL,
                _part(surroundings.WATER),
                _part(surroundings.HISTORY),
                _part(surroundings.PREPAREDNESS),
            ),
        ),
    ),
)

_, *_SIGNS, _FOLLOW_UP, _RESTRICTIONS = _questions(inspection.INSPECTION)
_PLACARD = ask(
    "placard",
    about=Text(
        "Red: severe damage puts the whole block in danger. Yellow: severe damage in one spot, or moderate "
        "all over. Green: no danger was seen; it says nothing of the next earthquake.",
        "Rojo: el daño severo pone en peligro todo el bloque. Amarillo: daño severo en un punto o moderado "
        "en general. Verde: no se vio peligro; no dice nada del próximo sismo.",
    ),
)
INSPECTION = Part(
    "inspection",
    inspection.INSPECTION.title,
    (
        Part("school", Text("School", "Sede"), (*_SCHOOL, ask("inspection_date", widget="date"), _SURVEYOR)),
        replace(
            BLOCKS, items=(BLOCK_NAME, ask("occupants"), *_SIGNS, _PLACARD, _RESTRICTIONS, _FOLLOW_UP, PHOTOS)
        ),
    ),
)

FORMS = {form.key: form for form in (SURVEY, INSPECTION)}
