"""``sismaula form``: the phone form as a static site."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from sismaula.cli.options import add_file, add_out
from sismaula.cli.terminal import print_wrapped
from sismaula.errors import InputError
from sismaula.i18n import Lang, Text

HELP = Text(
    "write the phone form as a site that needs no server",
    "crea el formulario del teléfono como un sitio que no necesita servidor",
)
_SCHOOLS = Text("the schools that surveyors may choose from", "las sedes entre las que se podrá elegir")
_INSIDE = Text(
    "{file} is inside {folder}, so all of it would be published. Choose another folder with --out.",
    "{file} está dentro de {folder}, así que se publicaría completo. Elija otra carpeta con --out.",
)
_NO_SCHOOLS = Text(
    'No school in {file} has a name. Give it a column "school_name".',
    'Ninguna sede de {file} tiene nombre. Agréguele una columna "Nombre de la sede".',
)
_LISTED = Text(
    "Schools in the form: {n}. Anyone with its address can read their names, codes, places, numbers of "
    "pupils and block names. Nothing else from the file is in it.",
    "Sedes en el formulario: {n}. Quien tenga su dirección podrá leer sus nombres, códigos, lugares, número "
    "de estudiantes y nombres de bloques. No lleva nada más del archivo.",
)
_NAMELESS = Text("Left out for having no name: {n}.", "Quedaron fuera por no tener nombre: {n}.")
_INVALID = Text(
    'Invalid cells, left blank: {n}. To list them: sismaula assess "{file}" --out results',
    'Celdas no válidas, que quedaron en blanco: {n}. Para verlas: sismaula assess "{file}" --out resultados',
)
_WRITTEN = Text(
    "Wrote the form to {folder}. Copy all of it to any folder of a site whose address starts with https, and "
    "send that address to the surveyors. Drop the files that they hand over on the page of: sismaula open",
    "Se creó el formulario en {folder}. Copie todo a cualquier carpeta de un sitio cuya dirección empiece "
    "por https y envíe esa dirección a quienes encuestan. Suelte los archivos que le entreguen en la página "
    "de: sismaula open",
)


def configure(parser: ArgumentParser, lang: Lang) -> None:
    add_out(parser, lang)
    add_file(parser, "--schools", _SCHOOLS, lang)


def execute(args: Namespace, lang: Lang) -> int:
    from sismaula.web.form_site import write_site

    invalid = 0
    if args.schools:
        invalid = _write_with_schools(args.out, args.schools, lang)
    else:
        write_site(args.out)
    print_wrapped(_WRITTEN(lang, folder=args.out))
    return int(invalid > 0)


def _write_with_schools(out: Path, file: Path, lang: Lang) -> int:
    """Returns the number of invalid cells."""
    from sismaula.campaign.files.uploaded import read_upload, uploaded_frames
    from sismaula.campaign.frames import SCHOOL
    from sismaula.campaign.school_list import school_list
    from sismaula.survey.problems import count_errors
    from sismaula.web.form_site import write_site

    if file.resolve().is_relative_to(out.resolve()):
        raise InputError(_INSIDE, file=file, folder=out)
    survey = read_upload(file, lang)
    buildings = uploaded_frames(survey)["buildings"]
    if not (schools := school_list(buildings)):
        raise InputError(_NO_SCHOOLS, file=file)
    write_site(out, schools)
    print_wrapped(_LISTED(lang, n=len(schools)))
    if nameless := buildings.select(SCHOOL.n_unique()).item() - len(schools):
        print_wrapped(_NAMELESS(lang, n=nameless))
    if invalid := count_errors(survey.problems):
        print_wrapped(_INVALID(lang, n=invalid, file=file))
    return invalid
