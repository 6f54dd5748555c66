"""Using the phone form as a person does."""

import json
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

import httpx
import uvicorn
from playwright.sync_api import expect

from sismaula.survey.form.forms import FORMS
from sismaula.survey.form.layout import Question
from sismaula.web.app import create_app
from sismaula.web.server import listen
from sismaula.web.storage.access import create_link
from sismaula.web.storage.store import Store
from tests.unit.web.support import Phone

PHONE = {"viewport": {"width": 360, "height": 740}, "is_mobile": True, "has_touch": True, "locale": "es-CO"}
QUESTIONS = [item for declared in FORMS.values() for item in declared.walk() if isinstance(item, Question)]
CHOICES = {question.name for question in QUESTIONS if question.field.choices}
_KEEP_DRAFT = """async ({ record, media }) => {
    const storage = await import(new URL("static/js/storage.js", location));
    await storage.records.put(record.id, record);
    for (const [id, data] of Object.entries(media)) {
        await storage.media.put(id, Uint8Array.from(atob(data), (letter) => letter.charCodeAt(0)).buffer);
    }
}"""
_UPDATE = """() => new Promise(async (resolve) => {
    navigator.serviceWorker.oncontrollerchange = () => resolve();
    (await navigator.serviceWorker.ready).update();
})"""


@contextmanager
def served(folder):
    """A server in this process, which starts at once and whose store a test can reach."""
    listener = listen("127.0.0.1", 0, None, None)
    with Store(folder) as store:
        running = uvicorn.Server(
            uvicorn.Config(create_app(store), log_config=None, ws="none", lifespan="off")
        )
        thread = threading.Thread(target=running.run, args=([listener.socket],))
        thread.start()
        server = SimpleNamespace(store=store, url=listener.url)
        server.link = f"{server.url}/office#join={create_link(store, 'coordinator', 'Oficina')[1]}"
        try:
            server.office = coordinator(server)
            yield server
        finally:
            running.should_exit = running.force_exit = True
            thread.join()


class PlainHost(SimpleHTTPRequestHandler):
    """It sends ``index.html`` on to its folder's address, as some hosts do."""

    def do_GET(self):
        path = self.path.partition("?")[0]
        if not path.endswith("/index.html"):
            return super().do_GET()
        self.send_response(308)
        self.send_header("Location", path.removesuffix("index.html"))
        return self.end_headers()

    def log_message(self, *_):
        pass


@contextmanager
def hosted(folder):
    """A web host that only gives out the files in `folder`. Yields its address."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(PlainHost, directory=folder)) as host:
        thread = threading.Thread(target=host.serve_forever, args=(0.05,))
        thread.start()
        try:
            yield f"http://127.0.0.1:{host.server_port}"
        finally:
            host.shutdown()
            thread.join()


def coordinator(server, **options):
    return Phone(
        httpx.Client(base_url=server.url, timeout=60, trust_env=False, **options), server.link, "Oficina"
    )


def forgive_refusals(console_errors):
    """Chromium logs every failed request, and these tests make them fail."""
    console_errors[:] = [e for e in console_errors if not e.startswith("Failed to load resource")]


def forgive_background_sending(console_errors, fault):
    """Sending goes on by itself, and may meet the `fault` that a test has put in the phone's storage."""
    console_errors[:] = [error for error in console_errors if error != fault]


def click(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).click()


def join(page, link, name="Docente"):
    page.goto(link)
    page.get_by_label("Su nombre").fill(name)
    click(page, "Entrar")
    expect(page.get_by_label("Su nombre")).to_have_count(0)


def report(page):
    """The report in sight, once it is ready. A newer one may be loading behind it."""
    frame = page.locator("iframe").first.content_frame
    expect(frame.locator("body[data-ready]")).to_be_attached()
    return frame


def wait_until_ready(page):
    expect(page.get_by_text("Listo para trabajar sin señal.", exact=True)).to_be_visible()


def keep_draft(page, draft):
    page.evaluate(_KEEP_DRAFT, draft)


def take_update(page):
    page.evaluate(_UPDATE)


def question(page, name):
    return page.locator(f'[data-question="{name}"]:visible').last


def reveal(page, name):
    """Open the page's optional part, if the question is not in sight."""
    found = page.locator(f'[data-question="{name}"], [data-part="{name}"]')
    found.first.wait_for(state="attached")
    if not found.locator("visible=true").count():
        show_optional(page)


def show_optional(page):
    page.locator(".optional:not([open]) > summary").click()


def answer(page, answers):
    """Tap a choice by its code, or type with a decimal comma; then wait until it is saved."""
    for name, value in answers.items():
        if name != "number":
            reveal(page, name)
        if name == "walls":
            for wall in value:
                click(page, "Agregar muro")
                answer(page, wall)
        elif name != "number":
            if name in CHOICES:
                question(page, name).locator(f'[value="{value}"]').check()
            else:
                typed = str(value).replace(".", ",") if isinstance(value, float) else str(value)
                question(page, name).locator("[type=text], [type=tel], textarea").fill(typed)
    saved(page)


def saved(page):
    expect(page.locator(".saved")).to_have_text("Guardado")


def attach(page, name, *contents):
    before = question(page, name).locator("figure").count()
    files = [
        {"name": f"{n}.jpg", "mimeType": "image/jpeg", "buffer": content}
        for n, content in enumerate(contents)
    ]
    question(page, name).locator("input[type=file]").last.set_input_files(files)
    expect(question(page, name).locator("figure")).to_have_count(before + len(contents))
    saved(page)


def open_step(page, name):
    click(page, name, "link")
    expect(page.locator("[aria-current]")).to_have_text(name)


def add_block(page, answers):
    open_step(page, "Bloques")
    click(page, "Agregar bloque")
    answer(page, answers)


def start_survey(page, school, block):
    click(page, "Nueva encuesta de sede")
    answer(page, {"school_name": school})
    add_block(page, block)


def finish(page, label="Terminar y enviar"):
    open_step(page, "Revisar")
    click(page, label)


def download(page):
    """The file that the hand-over page is offering."""
    with page.expect_download() as saving:
        click(page, "Descargar")
    return saving.value.path().read_bytes()


def lines(handed_over):
    return [json.loads(line) for line in handed_over.splitlines()]


def listed(page, name):
    """The cards of the home page's ``outbox``, ``drafts``, ``sent`` or ``handed``."""
    return page.locator(f'[data-list="{name}"] article')
