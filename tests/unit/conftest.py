import polars as pl
import pytest


@pytest.fixture
def scenario(cli, tmp_path):
    """Run the command on a path or on CSV text; returns (status, all it printed, buildings by id)."""

    def run(survey, *flags, formats="csv"):
        if isinstance(survey, str):
            (tmp_path / "survey.csv").write_text(survey, encoding="utf-8")
            survey = tmp_path / "survey.csv"
        status, out, err = cli("scenario", survey, "--out", tmp_path / "out", "--formats", formats, *flags)
        table = tmp_path / "out" / "buildings.csv"
        rows = pl.read_csv(table, schema_overrides={"id": pl.String}).to_dicts() if status < 2 else []
        return status, out + err, {row["id"]: row for row in rows}

    return run
