"""The school that a block belongs to, and whom to ask about it."""

from __future__ import annotations

from sismaula.i18n import Text
from sismaula.survey.field import YES_NO, Field, Group, choice

SCHOOL = Group(
    "school",
    "buildings",
    Text("School and visit", "Sede y visita"),
    (
        Field("survey_date", "text", Text("Date of the visit", "Fecha de la visita")),
        Field(
            "locality",
            "text",
            Text("Village or neighbourhood", "Vereda, caserío o barrio"),
        ),
        Field("address", "text", Text("Address or how to get there", "Dirección o cómo llegar")),
        Field(
            "school_pupils",
            "integer",
            Text("Pupils in the whole school", "Estudiantes en toda la sede"),
            Text("All shifts together.", "Sumando todas las jornadas."),
            limits=(0, 50000),
        ),
        Field(
            "school_staff",
            "integer",
            Text("Staff in the whole school", "Personal en toda la sede"),
            limits=(0, 5000),
        ),
        Field(
            "school_classrooms",
            "integer",
            Text("Classrooms in the whole school", "Aulas en toda la sede"),
            limits=(0, 1000),
        ),
        Field(
            "school_ownership",
            "choice",
            Text("Public or private school", "Sede pública o privada"),
            choices=(
                choice("public", "Public", "Pública", "oficial"),
                choice("private", "Private", "Privada", "no oficial"),
            ),
        ),
        Field(
            "all_blocks_seen",
            "choice",
            Text("Every block was seen", "Se vieron todos los bloques"),
            Text(
                "Answer no if any block of this school is still to be surveyed, by you or by anyone else.",
                "Responda no si falta por encuestar algún bloque de esta sede, sea usted u otra persona.",
            ),
            choices=YES_NO,
        ),
        Field("block_notes", "text", Text("Notes on this block", "Observaciones del bloque")),
    ),
)

CONTACT = Group(
    "contact",
    "buildings",
    Text("Contact", "Contacto"),
    (
        Field(
            "surveyor_name",
            "text",
            Text("Surveyor's name", "Nombre de quien inspecciona"),
            aliases=("surveyor", "encuestador"),
            private=True,
        ),
        Field(
            "contact_name",
            "text",
            Text("Contact's name", "Nombre del contacto"),
            aliases=("contacto", "director", "rector"),
            private=True,
        ),
        Field("contact_role", "text", Text("Contact's role", "Cargo del contacto"), private=True),
        Field(
            "contact_phone",
            "code",
            Text("Contact's phone", "Teléfono del contacto"),
            aliases=("phone", "teléfono", "celular"),
            private=True,
        ),
        Field(
            "contact_email",
            "text",
            Text("Contact's e-mail", "Correo del contacto"),
            aliases=("email", "correo", "correo electrónico"),
            private=True,
        ),
    ),
)
