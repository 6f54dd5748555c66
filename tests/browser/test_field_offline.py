"""The whole journey, against ``sismaula serve`` as a real process."""

import base64
import hashlib
import io
import os
import shutil
import socket
import ssl
import subprocess

import httpx
import pytest
from PIL import Image
from playwright.sync_api import expect

import sismaula
from tests.browser import field_support as form
from tests.browser.conftest import PROGRAMS, QUIET
from tests.support import unavailable
from tests.unit.web.support import FRAME, MASONRY, Phone, Server, photo

GPS = {"geolocation": {"latitude": 5.791, "longitude": -75.786}, "permissions": ["geolocation", "microphone"]}
NAME = "sedes.test"
RESULT = ("id", "rank", "priority", "score", "reasons")


def as_a_spreadsheet():
    """The same school as an engineer would type it, with its areas worked out by hand."""
    school = {"school_id": "0536801", "admin_code": "05368", "country": "CO"}
    masonry = {name: value for name, value in MASONRY.items() if name not in ("number", "walls")}
    frame = {
        name: FRAME[name]
        for name in (
            "occupants",
            "storeys",
            "year_built",
            "structural_system",
            "short_columns",
            "wall_damage",
        )
    }
    areas = {
        "total_floor_area_m2": 400,
        "column_area_m2": 1.44,
        "masonry_wall_x_m2": 1.5,
        "masonry_wall_y_m2": 4.8,
        "concrete_wall_x_m2": 0,
        "concrete_wall_y_m2": 0,
    }
    wall = {
        "building_id": "0536801-1",
        "wall_id": "1",
        "length_m": 6.5,
        "height_m": 2.6,
        "thickness_m": 0.12,
        "carries": "roof",
    }
    return sismaula.assess(
        [school | masonry | {"id": "0536801-1"}, school | frame | areas | {"id": "0536801-2"}], walls=[wall]
    )


def from_a_camera():
    """Large, lying on its side, and naming the device."""
    exif = Image.Exif()
    exif.update({0x0112: 6, 0x0110: "camera model"})
    return photo(1800, 600, exif=exif)


def test_a_school_surveyed_with_the_server_down_arrives_once_and_whole(tmp_path, new_page, console_errors):
    with Server(tmp_path) as server:
        office, page = form.coordinator(server), new_page(**form.PHONE, **GPS)
        form.join(page, office.invite()["url"])
        form.wait_until_ready(page)
        server.kill()
        page.reload()

        form.click(page, "Nueva encuesta de sede")
        form.answer(
            page,
            {
                "school_name": "La Cascada",
                "school_id": "0536801",
                "country": "CO",
                "admin_code": "jerico ant",
            },
        )
        form.click(page, "Jericó, Antioquia")
        form.click(page, "Usar el GPS")
        expect(page.get_by_label("Longitud")).to_have_value("-75,786")
        form.add_block(page, MASONRY)
        form.attach(page, "photos", from_a_camera(), photo())
        page.reload()
        expect(form.question(page, "height_m").get_by_role("textbox")).to_have_value("2,6")
        expect(page.locator("figure img")).to_have_count(2)
        assert page.evaluate("document.documentElement.scrollWidth") <= form.PHONE["viewport"]["width"]
        form.add_block(page, FRAME)
        form.attach(page, "photos", photo(seed=1))
        form.finish(page)
        expect(form.listed(page, "outbox")).to_have_count(1)
        page.reload()
        expect(page.get_by_text("No hay conexión con el servidor")).to_be_visible()
        expect(form.listed(page, "sent")).to_have_count(0)

        server.start()
        page.evaluate("dispatchEvent(new Event('online'))")
        expect(form.listed(page, "sent")).to_have_count(1)
        page.reload()
        expect(form.listed(page, "sent")).to_have_count(1)

        (summary,) = office.get("/records")
        assert (summary["blocks"], summary["media_missing"], summary["unused"]) == (2, 0, [])
        (stored,) = office.get(f"/records/{summary['id']}")["history"]
        answers = stored["body"]["answers"]
        assert (answers["latitude"], [len(block["photos"]) for block in answers["blocks"]]) == (5.791, [2, 1])
        shrunk = office("GET", f"/records/{summary['id']}/media/{answers['blocks'][0]['photos'][0]}").content
        assert (Image.open(io.BytesIO(shrunk)).size, b"camera model" in shrunk) == ((534, 1600), False)
        ranked = [tuple(block[name] for name in RESULT) for block in office.ranking().values()]
        assert ranked == as_a_spreadsheet().buildings.select(RESULT).rows()
        page.context.close()  # It may still be asking for its priority when the server stops.
    form.forgive_refusals(console_errors)


@pytest.fixture(scope="module")
def certificate(tmp_path_factory):
    if not shutil.which("openssl"):
        unavailable("openssl is not on PATH")
    folder = tmp_path_factory.mktemp("certificate")

    def openssl(words):
        return subprocess.run(["openssl", *words.split()], cwd=folder, check=True, capture_output=True).stdout

    names = f"-subj /CN={NAME} -addext subjectAltName=DNS:{NAME},IP:127.0.0.1"
    openssl(
        f"req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out cert.pem {names}"
    )
    public_key = openssl("pkey -in key.pem -pubout -outform der")
    return (
        folder / "cert.pem",
        folder / "key.pem",
        base64.b64encode(hashlib.sha256(public_key).digest()).decode(),
    )


@pytest.fixture
def named_page(browser, certificate, tmp_path):
    """A browser that finds `NAME` on loopback, and so does not trust it as it trusts localhost."""
    flags = [flag.replace("MAP *", f"MAP {NAME} 127.0.0.1, MAP *") for flag in QUIET]
    flags += [
        f"--ignore-certificate-errors-spki-list={certificate[2]}",
        "--use-fake-device-for-media-stream",
        "--no-proxy-server",
    ]
    program = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, PROGRAMS)))
    with browser.browser_type.launch_persistent_context(
        tmp_path / "profile", executable_path=program, args=flags, **form.PHONE, **GPS
    ) as context:
        yield context.pages[0]


def test_the_documented_deployment_installs_and_records_over_https(tmp_path, certificate, named_page):
    page, (cert, key, _) = named_page, certificate
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with Server(
        tmp_path / "data", "--port", port, "--cert", cert, "--key", key, "--url", f"https://{NAME}:{port}"
    ) as server:
        trust = ssl.create_default_context(cafile=cert)
        office = Phone(
            httpx.Client(base_url=f"https://127.0.0.1:{port}", verify=trust, timeout=60, trust_env=False),
            server.link,
        )
        form.join(page, office.invite()["url"])
        form.wait_until_ready(page)
        assert page.url == f"https://{NAME}:{port}/"
        assert (
            page.context.new_cdp_session(page).send("Page.getInstallabilityErrors")["installabilityErrors"]
            == []
        )

        form.click(page, "Nueva encuesta de sede")
        form.click(page, "Usar el GPS")
        expect(page.get_by_label("Latitud")).to_have_value("5,791")
        form.answer(page, {"school_name": "La Pradera"})
        form.add_block(page, {"name": "Aulas"})
        form.show_optional(page)
        form.click(page, "Grabar")
        expect(page.get_by_role("timer")).not_to_contain_text(": 0 /")
        form.click(page, "Guardar")
        form.click(page, "Dibujar")
        page.locator("canvas").drag_to(page.locator("canvas"), target_position={"x": 20, "y": 20})
        form.click(page, "Guardar")
        expect(page.locator("figure")).to_have_count(2)
        form.finish(page)
        expect(form.listed(page, "sent")).to_have_count(1)
        (stored,) = office.get(f"/records/{office.get('/records')[0]['id']}")["history"]
        assert {file["type"] for file in stored["body"]["media"].values()} == {"audio/webm", "image/jpeg"}
    page.reload()
    expect(form.listed(page, "sent")).to_have_count(1)


def test_without_https_the_form_says_what_it_lacks_and_still_sends(tmp_path, named_page):
    with form.served(tmp_path / "data") as server:
        form.join(named_page, server.office.invite()["url"].replace("127.0.0.1", NAME))
        expect(named_page.get_by_text("Necesita una dirección https")).to_be_visible()
        form.start_survey(named_page, "La Pradera", {"name": "Aulas"})
        form.attach(named_page, "photos", photo())
        form.finish(named_page)
        expect(form.listed(named_page, "sent")).to_have_count(1)
