"""Run benchmarks and print their figures as Markdown tables.

A benchmark is a module of this package with ``run(work: Path) -> dict[str, str]``: figures by name.
"""

from __future__ import annotations

import argparse
import os
import platform
import tempfile
from importlib import import_module
from pathlib import Path

BENCHMARKS = (
    "assess",
    "report",
    "server",
    "pushover",
    "simulate",
    "scenario",
    "plan",
    "registry",
    "office",
    "campaign",
)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks")
    parser.add_argument("names", nargs="*", help=f"any of {', '.join(BENCHMARKS)} (default: all)")
    names = parser.parse_args().names or BENCHMARKS
    if unknown := set(names) - set(BENCHMARKS):
        parser.error(f"no such benchmark: {', '.join(unknown)}")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    for name in names:
        with tempfile.TemporaryDirectory() as work:
            figures = import_module(f"benchmarks.{name}").run(Path(work))
        print(f"\n| {name} | Result |\n|---|---|")
        for label, value in figures.items():
            print(f"| {label} | {value} |", flush=True)


if __name__ == "__main__":
    main()
