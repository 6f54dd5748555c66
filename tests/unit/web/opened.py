"""``sismaula open`` as a real process, with a stand-in for the browser that it starts."""

import os
import re
import subprocess
import sys
import time
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

_BROWSER = "import sys; open(sys.argv[1], 'a').write(sys.argv[2] + chr(10))"


class Opened:
    """`addresses` are those that the browser has been started with, by this start and earlier ones."""

    def __init__(self, folder, *options):
        self.folder, self._log = folder, folder.with_name("browser.log")
        self._log.touch()
        script = folder.with_name("browser.py")
        script.write_text(_BROWSER, encoding="utf-8")
        browser = " ".join(f'"{Path(word).as_posix()}"' for word in (sys.executable, script, self._log))
        known = len(self.addresses)
        self.process = subprocess.Popen(
            [sys.executable, "-m", "sismaula", "open", "--lang", "es", "--data", folder, *options],
            env=os.environ | {"BROWSER": f"{browser} %s"},
            stdout=subprocess.DEVNULL,
        )
        while len(self.addresses) == known:
            assert self.process.poll() is None or len(self.addresses) > known, "It opened no browser."
            time.sleep(0.05)
        self.address = self.addresses[-1]
        self.page = Path(url2pathname(urlsplit(self.address).path))
        self.url, self.secret = re.search(
            r'href="(.*)/office#enter=(.*?)"', self.page.read_text("utf-8")
        ).groups()

    @property
    def addresses(self):
        return self._log.read_text(encoding="utf-8").splitlines()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.terminate()
        self.process.wait()
