"""The system's Firefox, driven by WebDriver BiDi on loopback. Playwright needs a build of its own."""

import json
import os
import shutil
import subprocess
import time
from contextlib import contextmanager
from itertools import count

from tests.support import unavailable

PATIENCE_S = 90
#: With no name resolution, only an address such as 127.0.0.1 can be reached.
PREFERENCES = {
    "network.dns.disabled": True,
    "network.trr.mode": 5,
    "network.proxy.type": 0,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "services.settings.server": "data:,",
    "app.update.disabledForTesting": True,
    "app.normandy.enabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "datareporting.healthreport.uploadEnabled": False,
    "browser.newtabpage.enabled": False,
    "browser.download.folderList": 2,
    "browser.download.alwaysOpenPanel": False,
    "pdfjs.disabled": True,
}
#: The element, once it stays in view: a page that is still filling in moves it from under the pointer.
AT_REST = """async (element) => {
  element.scrollIntoView({block: "center"});
  const top = element.getBoundingClientRect().top;
  await new Promise((done) => setTimeout(done, 200));
  return element.isConnected && element.getBoundingClientRect().top === top ? element : null;
}"""


def until(found, what):
    deadline = time.monotonic() + PATIENCE_S
    while not (value := found()):
        assert time.monotonic() < deadline, f"Firefox never came to: {what}"
        time.sleep(0.1)
    return value


class Firefox:
    """One tab. `errors` are its uncaught exceptions and console errors."""

    def __init__(self, connection, downloads):
        self._connection, self._ids = connection, count(1)
        self.downloads, self.errors = downloads, []
        self.send("session.new", capabilities={})
        self.send("session.subscribe", events=["log.entryAdded"])
        self.tab = self.send("browsingContext.getTree")["contexts"][0]["context"]

    def send(self, method, **params):
        number = next(self._ids)
        self._connection.send(json.dumps({"id": number, "method": method, "params": params}))
        while (said := json.loads(self._connection.recv(PATIENCE_S))).get("id") != number:
            if said.get("params", {}).get("level") == "error":
                self.errors.append(said["params"]["text"])
        assert said["type"] == "success", said
        return said["result"]

    def goto(self, url):
        self.send("browsingContext.navigate", context=self.tab, url=url, wait="none")

    def wait_for(self, expression):
        """The expression's value, as BiDi describes it, once it is true."""

        def value():
            try:
                outcome = self.send(
                    "script.evaluate",
                    expression=f"({expression}) || null",
                    target={"context": self.tab},
                    awaitPromise=True,
                )
            except AssertionError:  # The page is being replaced.
                return None
            return outcome["type"] == "success" and outcome["result"]["type"] != "null" and outcome["result"]

        return until(value, expression)

    def click(self, label):
        self._press(
            f"[...document.querySelectorAll('a, button')].find((e) => e.textContent === {json.dumps(label)})"
        )

    def type(self, name, text):
        self._press(f"document.querySelector('[name={name}]')")
        keys = [{"type": move, "value": key} for key in text for move in ("keyDown", "keyUp")]
        self._act({"type": "key", "id": "keyboard", "actions": keys})

    def choose_file(self, name, path):
        found = self.wait_for(f"document.querySelector('[name={name}]')")
        self.send(
            "input.setFiles", context=self.tab, element={"sharedId": found["sharedId"]}, files=[str(path)]
        )

    def downloaded(self, pattern):
        def finished():
            whole = [path for path in self.downloads.glob(pattern) if path.stat().st_size]
            return not list(self.downloads.glob("*.part")) and whole

        return until(finished, pattern)[0]

    def _press(self, expression):
        element = self.wait_for(f"({AT_REST})({expression})")
        origin = {"type": "element", "element": {"sharedId": element["sharedId"]}}
        moves = [{"type": "pointerMove", "x": 0, "y": 0, "origin": origin}]
        moves += [{"type": move, "button": 0} for move in ("pointerDown", "pointerUp")]
        self._act({"type": "pointer", "id": "mouse", "actions": moves})

    def _act(self, source):
        self.send("input.performActions", context=self.tab, actions=[source])


@contextmanager
def firefox(folder):
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    if program is None:
        unavailable("Firefox is not on PATH")
    from websockets.sync.client import connect

    profile, downloads = folder / "profile", folder / "downloads"
    for made in (profile, downloads):
        made.mkdir(parents=True)
    preferences = PREFERENCES | {"browser.download.dir": str(downloads)}
    lines = (f"user_pref({json.dumps(name)}, {json.dumps(value)});" for name, value in preferences.items())
    (profile / "user.js").write_text("\n".join(lines), encoding="utf-8")
    command = [program, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0"]
    environment = os.environ | {"MOZ_DISABLE_NONLOCAL_CONNECTIONS": "1", "MOZ_CRASHREPORTER_DISABLE": "1"}
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, env=environment, stdout=quiet, stderr=quiet) as process:
        try:
            announced = profile / "WebDriverBiDiServer.json"
            port = json.loads(until(lambda: announced.exists() and announced.read_text(), "listen"))[
                "ws_port"
            ]
            with connect(f"ws://127.0.0.1:{port}/session", proxy=None, max_size=None) as connection:
                yield Firefox(connection, downloads)
        finally:
            process.terminate()
