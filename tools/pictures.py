"""Take the Spanish manual's pictures, from a made-up registry and the example: python -m tools.pictures"""

import io
import shutil
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import Locator, Page, sync_playwright

from tests.browser.conftest import PROGRAMS, QUIET
from tests.browser.field_support import click, open_step
from tests.browser.registry import registry
from tests.unit.web.opened import Opened

PICTURES = Path(__file__).parents[1] / "docs" / "images" / "es"


def take(part: Page | Locator, name: str) -> None:
    picture = Image.open(io.BytesIO(part.screenshot())).convert("RGB")
    picture.quantize(64, Image.Quantize.FASTOCTREE).save(PICTURES / f"{name}.png", optimize=True)


def walk(page: Page) -> None:
    page.get_by_text("Aún no hay sedes").wait_for()
    take(page, "inicio")
    click(page, "Probar el ejemplo")
    page.set_viewport_size({"width": 1100, "height": 860})
    page.frame_locator("iframe").locator("body[data-ready] .leaflet-container").wait_for()
    page.wait_for_timeout(2000)
    take(page, "prioridades")
    page.set_viewport_size({"width": 800, "height": 1200})
    open_step(page, "Sismo")
    take(page.locator(".card").first, "sismo")
    open_step(page, "Plan")
    for name, typed in (("budget", "2.500.000.000"), ("ring_beam", "250.000"), ("replacement", "3.200.000")):
        page.locator(f"[name={name}]").fill(typed)
    take(page.locator(".card").first, "plan")
    open_step(page, "Archivos")
    page.set_viewport_size({"width": 800, "height": 760})
    file = {"name": "directorio.csv", "mimeType": "text/csv", "buffer": registry()}
    page.locator("[name=upload]").set_input_files(file)
    page.get_by_text("Esto trae").wait_for()
    take(page, "columnas")


def main() -> None:
    PICTURES.mkdir(exist_ok=True)
    with (
        tempfile.TemporaryDirectory() as work,
        Opened(Path(work, "datos")) as office,
        sync_playwright() as playwright,
    ):
        program = next(filter(None, map(shutil.which, PROGRAMS)))
        browser = playwright.chromium.launch(executable_path=program, args=QUIET)
        page = browser.new_page(viewport={"width": 800, "height": 740})
        page.set_default_timeout(120_000)
        page.goto(office.address)
        walk(page)


if __name__ == "__main__":
    main()
