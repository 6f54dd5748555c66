import io
import json
import re
import zipfile

from sismaula.survey.form.forms import SURVEY
from sismaula.survey.form.layout import Part
from sismaula.survey.form.quick import QUICK_VISIT, SHORTCUTS
from sismaula.web.form_site import form_zip, site_files

REGISTRY = (
    "school_id,school_name,admin_code,occupants,wall_damage,contact_name,contact_phone,Rectora a cargo\n"
    "0077,La Pradera,05368,40,severe,Nombre Reservado,3005550100,Persona Reservada\n"
)


def published(folder):
    return {p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def test_the_site_lists_the_schools_and_nothing_else_about_them(cli, tmp_path):
    (tmp_path / "sedes.csv").write_text(REGISTRY, encoding="utf-8")
    status, printed, _ = cli("form", "--out", tmp_path / "www", "--schools", tmp_path / "sedes.csv")
    assert (status, "Schools in the form: 1." in printed) == (0, True)
    files = published(tmp_path / "www")
    (school,) = json.loads(files["static/schools.json"])
    assert school.items() >= {"school_id": "0077", "school_name": "La Pradera", "pupils": 40}.items()
    assert b"severe" not in files["static/schools.json"]
    assert not re.search(rb"Reservad|3005550100", b"".join(files.values()))

    assert cli("form", "--out", tmp_path / "www")[0] == 0
    again = published(tmp_path / "www")
    assert (again["static/schools.json"], again["worker.js"] == files["worker.js"]) == (b"[]", False)


def test_the_zip_takes_only_known_keys_and_every_file_of_it_is_kept_for_use_offline():
    school = {"school_id": "1", "school_name": "A", "team": "Norte", "order": 1}
    with zipfile.ZipFile(io.BytesIO(form_zip([school | {"priority": "high", "link": "secret"}]))) as site:
        assert json.loads(site.read("static/schools.json")) == [school]
        offline = json.loads(re.search(rb"FILES = (.*);", site.read("worker.js"))[1])
        assert {*offline, "worker.js"} == set(site.namelist())
    assert not [name for name in offline if "office" in name]


def test_no_page_or_style_names_an_address_from_the_hosts_root():
    for name, content in site_files().items():
        assert not re.search(rb"[\"'(]/(static|worker)", content), name


def test_a_folder_with_other_files_or_with_the_list_in_it_is_refused(cli, tmp_path):
    (tmp_path / "index.html").write_text("The office's own page")
    status, _, error = cli("form", "--out", tmp_path)
    assert (status, "holds other files" in error) == (2, True)
    assert published(tmp_path) == {"index.html": b"The office's own page"}

    assert cli("form", "--out", tmp_path / "www")[0] == 0
    (tmp_path / "www" / "sedes.csv").write_text(REGISTRY, encoding="utf-8")
    status, _, error = cli("form", "--out", tmp_path / "www", "--schools", tmp_path / "www" / "sedes.csv")
    assert (status, "would be published" in error) == (2, True)


def test_schools_that_cannot_be_listed_are_told(cli, tmp_path):
    file = tmp_path / "sedes.csv"
    file.write_text("school_id,school_name,occupants\n1,A,muchos\n2,,5\n")
    status, printed, _ = cli("form", "--out", tmp_path / "a", "--schools", file)
    assert status == 1
    assert "having no name: 1." in printed and "left blank: 1." in printed
    file.write_text("school_id,occupants\n1,4\n")
    assert cli("form", "--out", tmp_path / "b", "--schools", file)[0] == 2
    assert not (tmp_path / "b").exists()


def test_the_quick_visit_names_questions_of_the_survey():
    asked = {item.name for item in SURVEY.walk() if not isinstance(item, Part)}
    assert set(SHORTCUTS) <= {name for page in QUICK_VISIT.values() for name in page} <= asked
