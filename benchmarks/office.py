"""The office with 55,000 schools, in headless Chromium against ``sismaula serve`` on loopback.

Each wait ends when the list and the map answer. A new survey counts as shown when its urgent block heads the
list, with nobody touching the page. A phone keeps sending surveys while the results' workbook is written.
"""

from __future__ import annotations

import random
import re
import shutil
import statistics
import subprocess
import time
import uuid
from collections.abc import Callable
from pathlib import Path

import polars as pl
import psutil
from playwright.sync_api import Page, sync_playwright

from benchmarks.inventory import make_inventory
from benchmarks.measure import SISMAULA
from benchmarks.server import Client, _answers, _peak_gb, _spread
from tests.browser.conftest import PROGRAMS, QUIET

SCHOOLS = 55_000
REPEATS = 5
_SHOWN = """(text) => {
  const report = document.querySelector("iframe")?.contentDocument;
  return report?.body?.dataset.ready === "" && report.getElementById("listing").textContent.includes(text);
}"""


def run(work: Path) -> dict[str, str]:
    buildings = make_inventory(SCHOOLS)["buildings"]
    places = ("country", "admin_code", "latitude", "longitude", "occupants")
    buildings.select(*places, school_id="id", school_name=pl.format("Escuela {}", "id")).write_csv(
        work / "registry.csv"
    )
    command = [*SISMAULA, "serve", "--lang", "en", "--data", str(work / "data"), "--port", "0"]
    with (
        subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server,
        sync_playwright() as playwright,
    ):
        try:
            link = next(line.strip() for line in server.stdout or () if "#join=" in line)
            program = next(filter(None, map(shutil.which, PROGRAMS)))
            page = playwright.chromium.launch(executable_path=program, args=QUIET).new_page()
            page.set_default_timeout(300_000)
            return _measure(page, link, work / "registry.csv", psutil.Process(server.pid))
        finally:
            server.terminate()


def _measure(page: Page, link: str, registry: Path, server: psutil.Process) -> dict[str, str]:
    port = int(re.findall(r":(\d+)/", link)[0])
    office = Client(port, link)
    invitation = office.json("POST", "/links", {"role": "surveyor", "label": "All"})["url"]

    def timed(start: Callable[[], object], text: str = "Escuela") -> tuple[float, float]:
        began, cpu = time.perf_counter(), sum(server.cpu_times()[:2])
        start()
        page.wait_for_function(_SHOWN, arg=text, polling=50)
        return time.perf_counter() - began, sum(server.cpu_times()[:2]) - cpu

    page.goto(link)
    page.get_by_label("Su nombre").fill("Oficina")
    page.get_by_role("button", name="Entrar").click()
    use = page.get_by_role("button", name="Usar este archivo")
    began = time.perf_counter()
    page.locator("[name=upload]").set_input_files(registry)
    use.wait_for()
    reviewing = time.perf_counter() - began
    first = timed(use.click)
    opening = [timed(page.reload) for _ in range(REPEATS)]
    arriving = [
        timed(lambda n=n: _send(Client(port, invitation), f"nueva{n}", "severe"), f"nueva{n}")
        for n in range(REPEATS)
    ]
    page.close()

    phone = Client(port, invitation)
    idle = _keep_sending(phone, lambda: len(phone.seconds) < 100)
    office = Client(port, link)
    job = f"/jobs/{office.json('POST', '/jobs/results?format=xlsx')['id']}"
    busy = _keep_sending(phone, lambda: office.json("GET", job)["state"] in ("waiting", "running"))
    ended = office.json("GET", job)
    if ended["state"] != "done":
        raise RuntimeError(ended["message"])
    return {
        f"{SCHOOLS:,} schools: from the drop to the review of columns": f"{reviewing:.1f} s",
        "The list and map, ranked for the first time": _medians([first]),
        "Opening them again": _medians(opening),
        "From sending a survey until the list shows it": _medians(arriving),
        "Sending a survey to an idle server: median, 95th and 99th percentile": _spread(idle),
        f"The same while the workbook is written ({ended['seconds']:.0f} s)": _spread(busy),
        "The server's peak memory": f"{_peak_gb(server):.2f} GB",
    }


def _send(phone: Client, school: str, damage: str = "none") -> None:
    answers = _answers(school, random.Random(school), [])
    answers["blocks"][0]["wall_damage"] = damage
    body = {"format": 1, "form": "survey", "answers": answers, "media": {}}
    phone.json("PUT", f"/records/{uuid.uuid4()}/revisions/{uuid.uuid4()}", body)


def _keep_sending(phone: Client, still: Callable[[], bool]) -> list[float]:
    known = len(phone.seconds)
    while still():
        _send(phone, f"otra{len(phone.seconds)}")
        time.sleep(0.05)
    return phone.seconds[known:]


def _medians(runs: list[tuple[float, float]]) -> str:
    seconds, cpu = (statistics.median(column) for column in zip(*runs, strict=True))
    return f"{seconds:.1f} s ({cpu:.1f} s of the server's CPU)"
