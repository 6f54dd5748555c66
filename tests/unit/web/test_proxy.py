"""The documented recipe, with the real Caddy on loopback and its internal certificate authority."""

import os
import re
import shutil
import socket
import ssl
import subprocess
import sys
from contextlib import contextmanager

import httpx
import pytest

from tests.support import ROOT, unavailable
from tests.unit.web.support import API, Phone, Server, new_id, photo, revision

RECIPES = [ROOT / "docs" / "administrator" / name for name in ("https.md", "es/https.md")]
#: Nothing listens beyond loopback, is asked of any outside service or is installed in the system.
CONTAINED = """{
    admin off
    default_bind 127.0.0.1
    local_certs
    skip_install_trust
    auto_https disable_redirects
    ocsp_stapling off
    servers {
        protocols h1 h2
    }
}
"""


def blocks(page):
    return re.findall(r"```\w*\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def caddy(folder, site):
    """Yields the path of its authority's certificate."""
    (folder / "Caddyfile").write_text(CONTAINED + site)
    homes = dict.fromkeys(("HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME"), str(folder))
    with subprocess.Popen(
        ["caddy", "run", "--config", "Caddyfile"],
        cwd=folder,
        env=os.environ | homes,
        stderr=subprocess.PIPE,
        text=True,
    ) as process:
        try:
            log = ""
            while "certificate obtained" not in log:
                line = process.stderr.readline()
                assert line, log
                log += line
            yield folder / "caddy/pki/authorities/local/root.crt"
        finally:
            process.kill()


def test_both_languages_give_the_same_commands():
    assert blocks(RECIPES[0]) == blocks(RECIPES[1])
    assert len(blocks(RECIPES[0])) == 4


@pytest.mark.skipif(sys.platform != "linux", reason="It needs several loopback addresses")
def test_phones_send_through_caddy_and_each_address_has_its_own_limit(tmp_path):
    if shutil.which("caddy") is None:
        unavailable("Caddy is not installed")
    inner, public = free_port(), f"localhost:{free_port()}"
    _, service, site, _ = (
        block.replace("8000", str(inner))
        .replace("sedes.example", public)
        .replace("/var/lib/sismaula", str(tmp_path / "data"))
        for block in blocks(RECIPES[0])
    )
    options = re.search(r"sismaula serve (.*)", service)[1].split()
    with caddy(tmp_path, site) as authority, Server(tmp_path / "data", *options) as server:

        def client(address):
            trust = ssl.create_default_context(cafile=authority)
            transport = httpx.HTTPTransport(verify=trust, local_address=address)
            origin = {"Origin": f"https://{public}"}
            return httpx.Client(base_url=origin["Origin"], transport=transport, headers=origin, timeout=60)

        def guess(guesser, **headers):
            body = {"link": "wrong", "device": new_id()}
            return guesser.post(f"{API}/session", json=body, headers=headers).status_code

        with client("127.0.0.2") as desk, client("127.0.0.3") as field, client("127.0.0.4") as stranger:
            office = Phone(desk, server.link)
            link = office.invite()["url"]
            assert link.startswith(f"https://{public}/#join=")
            assert 429 in (guess(stranger) for _ in range(1000))
            assert 429 in (guess(stranger, **{"X-Forwarded-For": f"127.0.1.{n}"}) for n in range(20))
            assert {guess(field) for _ in range(20)} == {401}
            phone = Phone(field, link)
            assert "secure" in phone.join(link).headers["set-cookie"].lower()
            files = {(name := new_id()): photo(400, 300)}
            record, _ = phone.send(revision(files=files), files)
            assert office("GET", f"/records/{record}/media/{name}").content == files[name]
