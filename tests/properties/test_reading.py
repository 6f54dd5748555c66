"""However a table is saved, it reads as the same survey; whatever it holds, nothing crashes."""

import csv
import io
from contextlib import suppress

from hypothesis import given, settings
from hypothesis import strategies as st

from sismaula.errors import InputError
from sismaula.reading.survey import read_survey
from sismaula.survey.numbers import parse_numbers

LOCALES = st.sampled_from([(".", ""), (".", ","), (",", ""), (",", "."), (",", "\u00a0")])


def written(thousandths, decimal, thousands):
    text = f"{thousandths / 1000:,.3f}".rstrip("0").rstrip(".")
    return text.translate({ord("."): decimal, ord(","): thousands})


@settings(max_examples=40)
@given(
    st.lists(st.integers(-(10**10), 10**10) | st.integers(0, 9999).map(lambda n: n * 1000), min_size=1),
    LOCALES,
)
def test_a_number_is_read_right_or_called_ambiguous(thousandths, locale):
    numbers = parse_numbers(written(value, *locale) for value in thousandths)
    for value, read, ambiguous in zip(thousandths, numbers.values, numbers.ambiguous, strict=True):
        assert read == (None if ambiguous else value / 1000)


@settings(max_examples=30)
@given(
    st.lists(
        st.tuples(st.text('ñá ,;"\n=x', max_size=8), st.integers(8_000, 40_000_000)), min_size=1, max_size=5
    ),
    LOCALES,
    st.sampled_from(",;\t|"),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    st.sampled_from([[], [["Inventario, 2025"], []]]),
)
def test_a_saved_table_reads_back(tmp_path_factory, rows, locale, separator, encoding, titles):
    rows = [*rows, ("", 1_234_500)]
    text = io.StringIO()
    cells = ([f"B{i}", name, written(area, *locale)] for i, (name, area) in enumerate(rows))
    csv.writer(text, delimiter=separator).writerows([*titles, ["Código", "Nombre", "Área total"], *cells])
    path = tmp_path_factory.mktemp("saved") / "a.csv"
    path.write_bytes(text.getvalue().encode(encoding))
    found = read_survey(path).buildings.select("name", "total_floor_area_m2").rows()
    assert found == [(name.strip() or None, area / 1000) for name, area in rows]


HEADERS = ["id", "Pisos", "lat", "lon", "Ubigeo", "Municipio", "País", "KEY", "_index", "_uuid", "(cm)"]
CELLS = ["Total", "m", "-", "1.234", "1,5", "50110", "Jericó", "PE", "<table>"]
WORDS = st.sampled_from([*HEADERS, *CELLS, *'",,,;\n\n *_{\x00'])


@settings(max_examples=100)
@given(st.lists(WORDS, max_size=40).map("".join))
def test_any_text_is_read_or_refused(tmp_path_factory, text):
    path = tmp_path_factory.mktemp("any") / "a.csv"
    path.write_text(text, encoding="utf-8")
    with suppress(InputError):
        buildings = read_survey(path).buildings
        assert buildings["id"].count() == buildings.height > 0
