import numpy as np
import pytest
from scipy import stats

from sismaula import InputError
from sismaula.scenario.files.nrml import read_fragility
from tests.support import ROOT, real

FAULTS = ROOT / "tests/unit/scenario/files"
EXAMPLE = (ROOT / "tests/validation/files/openquake/fragility.xml").read_text(encoding="utf-8")


@pytest.fixture
def read(tmp_path):
    def changed(*swaps):
        text = EXAMPLE
        for old, new in swaps:
            assert old in text
            text = text.replace(old, new)
        (tmp_path / "model.xml").write_text(text, encoding="utf-8")
        return read_fragility(tmp_path / "model.xml")

    return changed


def test_mean_and_stddev_are_arithmetic(read):
    function = read().functions["own/A:1"]
    distribution = stats.lognorm(function.beta[0], scale=function.median_g[0])
    assert (distribution.mean(), distribution.std(), function.period_s) == pytest.approx((0.3, 0.18, 0.3))


def test_discrete_is_linear_down_to_the_no_damage_limit(read):
    slight = read().functions["tapia pisada"].exceedance(np.array([0.04, 0.075, 0.15, 2]))[:, 0]
    assert slight == pytest.approx([0, 0.2, 0.6, 1])


def test_fewer_states_are_placed_by_name_with_a_warning(read):
    model = read(("ds1 ds2 ds3 ds4", "ds2 ds4"), ("ds2", "moderate"), ("ds4", "collapse"))
    assert model.functions["tapia pisada"].exceedance(np.array([0.2]))[0] == pytest.approx(
        [0.5, 0.5, 0.1, 0.1]
    )
    assert "slight, extensive" in model.warnings[0].en


def test_four_named_states_go_by_name_and_not_by_position(read):
    names = {"ds1": "moderate", "ds2": "extensive", "ds3": "complete", "ds4": "collapse"}
    numbered, named = (
        model.functions["tapia pisada"].exceedance(np.array([0.2]))[0]
        for model in (read(), read(*names.items()))
    )
    assert named == pytest.approx(numbered[[0, 0, 1, 2]])
    with pytest.raises(InputError, match="in that order"):
        read(*zip(names, ("complete", "extensive", "moderate", "slight"), strict=True))


def test_levels_in_percent_of_g_are_questioned(read):
    assert not read().warnings
    (warning,) = read(("0.1 0.2 0.4 0.8<", "10 20 40 80<")).warnings
    assert "tapia pisada. Check that they are in g" in warning.en


def test_other_intensity_measures_are_left_out_with_a_warning(read):
    model = read(("SA(0.3)", "PGV"))
    assert (list(model.functions), "PGV" in model.warnings[0].en) == (["tapia pisada"], True)


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("fragilityFunction", "vulnerabilityFunction", "no NRML 0.5 fragility"),
        ("ds1 ds2 ds3 ds4", "ds1 ds2 ds3", "limit states"),
        ('id="tapia pisada"', 'id="own/A:1"', "repeated"),
        ("logncdf", "normcdf", "logncdf"),
        ('mean="0.3"', 'mean="-1.2"', "negative"),
        ('stddev="0.18"', 'stddev="0"', "arithmetic"),
        ('mean="0.3"', 'mean="0,3"', "decimals with a point"),
        ('poes ls="ds2"', 'poes ls="other"', "each limit state"),
        ("0.1 0.2 0.4 0.8<", "0.2 0.1 0.4 0.8<", "must rise"),
        ("0.4 0.8 0.95 1", "40 80 95 100", "from 0 to 1"),
        ("0.4 0.8 0.95 1", "0.4 0.8 0.5 1", "never falling"),
        ("0.4 0.8 0.95 1", "0.4 0.8 0.95", "every level"),
    ],
)
def test_a_faulty_file_is_explained(read, old, new, expected):
    with pytest.raises(InputError, match=expected):
        read((old, new))


def test_the_page_warns_of_unmatched_buildings_and_invalid_cells(scenario, tmp_path):
    (tmp_path / "model.xml").write_text(EXAMPLE, encoding="utf-8")
    survey = "id,structural_system,storeys\nA,timber,many\n"
    _, _, rows = scenario(survey, "--pga", 0.2, "--fragility", tmp_path / "model.xml", formats="csv,html")
    page = (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
    assert rows["A"]["model"] == "risk"
    assert "no function in the fragility file: 1" in page
    assert "Invalid cells in the input: 1" in page


def test_gem_functions_on_a_real_shakemap(scenario):
    gem = real("fragility/gem_treq.xml")
    assert len(read_fragility(gem).functions) == 544
    survey = "id,taxonomy,latitude,longitude\nA,CR_LDUAL-DUH_H10,37.2,-122.475\nB,unlisted,37.2,-122.475\n"
    _, said, rows = scenario(
        survey, "--shakemap", real("shakemaps/loma_prieta_1989_grid.xml"), "--fragility", gem
    )
    # The grid has SA(1.0) = 0.1709 g there, between two of the file's points for slight damage.
    slight = np.interp(0.1709, (0.160142, 0.179911), (0.00599295, 0.0111622))
    assert rows["A"]["p_none"] == pytest.approx(1 - slight)
    assert (rows["B"]["model"], "no function in the fragility file: 1" in said) == ("risk", True)


def test_a_discrete_function_with_no_limit_falls_to_zero_at_rest(scenario):
    _, _, rows = scenario(FAULTS / "discrete.csv", "--pga", 0.01, "--fragility", FAULTS / "discrete.xml")
    assert rows["A"]["p_heavy"] == pytest.approx(0.3 * 0.01 / 0.2)


def test_the_no_damage_limit_holds_under_a_higher_least_level(scenario):
    _, _, rows = scenario(FAULTS / "limit.csv", "--pga", 0.001, "--fragility", FAULTS / "limit.xml")
    assert (rows["A"]["p_none"], rows["A"]["loss"]) == (1, 0)


def test_a_continuous_function_does_no_damage_at_rest_and_is_held_at_its_least_level(read):
    function = read((' noDamageLimit="0.05" minIML="0.01"', ' minIML="0.2"')).functions["own/A:1"]
    at_rest, below, least = function.exceedance(np.array([0, 0.1, 0.2]))[:, 0]
    assert at_rest == 0 < below == least
