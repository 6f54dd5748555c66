import pytest

from sismaula.reading.survey import read_survey


@pytest.fixture
def read(tmp_path):
    """Read a folder made of these texts or bytes, with a mapping file if one is given."""

    def run(buildings, *, mapping=None, lang="en", **others):
        folder = tmp_path / "survey"
        folder.mkdir(exist_ok=True)
        for name, content in {"buildings": buildings, **others}.items():
            (folder / f"{name}.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        if mapping is not None:
            (tmp_path / "map.toml").write_text(mapping, encoding="utf-8")
        return read_survey(folder, mapping=None if mapping is None else tmp_path / "map.toml", lang=lang)

    return run
