"""The files to double-click. Installing needs a package index, so pip is stood in for."""

import os
import runpy
import shutil
import subprocess
import sys

import pytest

from tests.support import ROOT

pytestmark = pytest.mark.skipif(os.name != "posix", reason="These are the launchers of macOS and Linux")
#: A Python whose environments hold a copy of itself, and which notes what it is asked.
PYTHON = """#!/bin/sh
echo "$*" >> "$HOME/asked"
case "$*" in
  "-m venv"*) mkdir -p "$4/bin" && cp "$0" "$4/bin/python";;
  "-m pip"*) [ ! -e "$HOME/offline" ] && { [ ! -e "$HOME/unpinned" ] || [ "${*#*constraints}" = "$*" ]; };;
esac
"""


@pytest.fixture
def download(tmp_path):
    folder = tmp_path / "Mis descargas" / "sismaula (1)"
    shutil.copytree(ROOT / "launchers", folder / "launchers")
    for path in (*ROOT.glob("Abrir*"), ROOT / "pyproject.toml", ROOT / "constraints.txt"):
        shutil.copy(path, folder)
    (folder / "src").mkdir()
    return folder


@pytest.fixture
def launch(download, tmp_path, monkeypatch):
    """Runs start.py; returns its status, and the modules that it ran."""
    (python := tmp_path / "python").write_text(PYTHON, encoding="ascii")
    python.chmod(0o755)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "executable", str(python))
    monkeypatch.setattr(sys, "argv", ["start.py"])
    monkeypatch.setattr(os, "execv", lambda program, words: None)  # It then runs it as Windows does.

    def run():
        (asked := tmp_path / "asked").write_text("", encoding="ascii")
        status = runpy.run_path(download / "launchers" / "start.py")["main"]()
        return status, [line.split("-m ")[1].split()[0] for line in asked.read_text("utf-8").splitlines()]

    return run


def test_it_installs_on_first_use_and_again_only_for_a_new_download(launch, download):
    assert launch() == (0, ["venv", "pip", "sismaula"])
    assert launch() == (0, ["sismaula"])
    (download / "src" / "new.py").write_text("new = 1", encoding="ascii")
    assert launch() == (0, ["venv", "pip", "sismaula"])


def test_a_failed_installation_is_explained_and_tried_again_without_the_pins(launch, tmp_path, capsys):
    (tmp_path / "offline").touch()
    assert launch() == (2, ["venv", "pip", "pip", "pip"])
    assert "Revise la conexión a internet" in capsys.readouterr().out
    (tmp_path / "offline").rename(tmp_path / "unpinned")
    assert launch() == (0, ["venv", "pip", "pip", "sismaula"])


@pytest.mark.parametrize("name", ["Abrir sismaula (Linux).sh", "Abrir sismaula (macOS).command"])
def test_it_finds_a_recent_python_or_says_in_spanish_where_to_get_one(download, tmp_path, name):
    def run():
        environment = {"PATH": str(programs)}
        return subprocess.run(
            download / name, env=environment, input="", capture_output=True, encoding="utf-8"
        )

    (programs := tmp_path / "bin").mkdir()
    (programs / "dirname").symlink_to(shutil.which("dirname"))
    (programs / "python3").symlink_to(shutil.which("false"))  # As an old one answers.
    missing = run()
    assert missing.returncode == 2
    assert "Descárguelo de https://www.python.org/downloads/" in missing.stdout
    (programs / "python3.12").symlink_to(sys.executable)
    (download / "launchers" / "start.py").write_text("print('started')", encoding="ascii")
    assert run().stdout == "started\n"
