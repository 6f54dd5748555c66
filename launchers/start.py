"""What the files to double-click run: install sismaula if this copy is not installed yet, then open it.

The program goes into ``.sismaula`` in the home folder and the data into ``sismaula-data`` beside it, so a
newer download can take this one's place. Nothing of sismaula can be imported here.
"""

import hashlib
import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[1]
HOME = Path.home() / ".sismaula"
ENVIRONMENT = HOME / "python"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
INSTALLED = ENVIRONMENT / "installed.txt"
#: The tested versions first. A newer Python may have none of them, or no maps library.
ATTEMPTS = (
    ("--only-binary=:all:", "-c", "constraints.txt", ".[gis]"),
    ("--prefer-binary", ".[gis]"),
    ("--prefer-binary", "."),
)
INSTALLING = (
    "Instalando sismaula. Esta vez necesita internet y puede tardar unos minutos. No cierre la ventana.",
    "Installing sismaula. This once it needs the internet, and it may take a few minutes.",
)
WAITING = (
    "sismaula ya se está instalando en otra ventana. Espere a que termine; puede cerrar esta.",
    "sismaula is being installed in another window. Wait for that one; you may close this.",
)
NO_VENV = (
    "A este Python le falta el módulo venv. En Debian o Ubuntu, instale el paquete python3-venv.",
    "This Python lacks its venv module. On Debian or Ubuntu, install the package python3-venv.",
)
FAILED = (
    "No se pudo instalar. Revise la conexión a internet y el espacio en disco, y abra de nuevo este archivo. "
    "Si sigue fallando, muestre a quien administra los computadores el archivo {log}",
    "The installation failed. Check the internet connection and the disk, and open this file again. The "
    "details are in {log}",
)


class StartError(Exception):
    """Its arguments are the message in Spanish and in English."""


def fingerprint() -> str:
    """Changes with the download, and with the Python that runs it."""
    digest = hashlib.sha256(f"{sys.base_prefix} {sys.version}".encode())
    package = (path for path in (SOURCE / "src").rglob("*") if path.is_file() and path.suffix != ".pyc")
    for path in (SOURCE / "pyproject.toml", SOURCE / "constraints.txt", *sorted(package)):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def install() -> None:
    print(*INSTALLING, sep="\n", end="\n\n", flush=True)
    INSTALLED.unlink(missing_ok=True)
    log = HOME / "install.log"
    with log.open("wb") as details:

        def ran(*command: object) -> bool:
            words = [str(word) for word in command]
            with subprocess.Popen(words, cwd=SOURCE, stdout=details, stderr=details) as process:
                while True:
                    try:
                        return process.wait(2) == 0
                    except subprocess.TimeoutExpired:
                        print(".", end="", flush=True)

        if not ran(sys.executable, "-m", "venv", "--clear", ENVIRONMENT):
            raise StartError(*(NO_VENV if b"ensurepip" in log.read_bytes() else explain(log)))
        pip = (PYTHON, "-m", "pip", "install", "--disable-pip-version-check", "--no-input")
        if not any(ran(*pip, *attempt) for attempt in ATTEMPTS):
            raise StartError(*explain(log))
    print("\n")


def explain(log: Path) -> list[str]:
    return [line.format(log=log) for line in FAILED]


def prepare() -> None:
    HOME.mkdir(exist_ok=True)
    # SQLite's lock works on every system, and goes when its process does.
    with closing(sqlite3.connect(HOME / "install.lock", timeout=5, isolation_level=None)) as lock:
        try:
            lock.execute("BEGIN EXCLUSIVE")
        except sqlite3.OperationalError:
            raise StartError(*WAITING) from None
        wanted = fingerprint()
        if not (PYTHON.exists() and INSTALLED.exists() and INSTALLED.read_text(encoding="ascii") == wanted):
            install()
            INSTALLED.write_text(wanted, encoding="ascii")


def main() -> int:
    try:
        prepare()
        command = [str(PYTHON), "-I", "-m", "sismaula", "open", *sys.argv[1:]]
        os.environ.setdefault("SISMAULA_LANG", "es")
        os.chdir(Path.home())
        if os.name == "posix":
            os.execv(PYTHON, command)
        return subprocess.call(command)
    except StartError as error:
        print("", *error.args, sep="\n")
        return 2
    except KeyboardInterrupt:
        return 0


if __name__ == "__main__":
    sys.exit(main())
