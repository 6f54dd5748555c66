import os

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")
os.environ["SISMAULA_LANG"] = "en"
# Tests run side by side on small tables, where a library's own threads only wait for one another.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("POLARS_MAX_THREADS", "1")


@pytest.fixture
def cli(capsys):
    """Run the command in this process; returns (status, standard output, standard error)."""
    from sismaula.cli.main import main

    def run(*words):
        status = main([str(word) for word in words])
        captured = capsys.readouterr()
        return status, captured.out, captured.err

    return run
