import shutil
from pathlib import Path

import polars as pl
import pytest

from sismaula import InputError
from sismaula.simulation.files.folder import read_settings, read_vulnerability
from sismaula.simulation.sampling import simulate
from sismaula.simulation.settings import CALIBRATED, SETTINGS, make_settings
from sismaula.simulation.vulnerability import published, row_means
from tests.support import ROOT

VERSION_1 = Path(__file__).parent / "files" / "simulation_v1"


def test_a_seed_fixes_the_tables_whatever_the_language(cli, tmp_path):
    for name, seed, lang in (("a", 3, "en"), ("b", 3, "es"), ("c", 4, "en")):
        assert (
            cli("simulate", "--out", tmp_path / name, "--buildings", 500, "--seed", seed, "--lang", lang)[0]
            == 0
        )
    a, b, c = (pl.read_csv(tmp_path / name / "matrices.csv") for name in "abc")
    assert a.equals(b)
    assert not a.equals(c)
    assert a.columns == published().matrices.columns
    assert pl.read_csv(tmp_path / "a" / "functions.csv").columns == published().functions.columns
    assert (tmp_path / "b" / "report.html").read_text("utf-8").count("Publicado") > 6
    assert read_settings(tmp_path / "b" / "settings.toml")[0] == make_settings()


def test_own_settings_in_the_output_folder_are_left_alone(cli, tmp_path):
    text = "# mine\n[ranges]\nstoreys = [1, 1]\n[model]\naccelerations_g = [0.3, 1]\n"
    (tmp_path / "settings.toml").write_text(text)
    assert (
        cli("simulate", "--out", tmp_path, "--settings", tmp_path / "settings.toml", "--buildings", 200)[0]
        == 0
    )
    assert (tmp_path / "settings.toml").read_text() == text
    assert read_vulnerability(tmp_path)[0].accelerations_g.tolist() == [0.3, 1]


def test_a_town_of_low_confined_houses_is_less_damaged():
    town = {"ranges": {"storeys": [1, 1]}, "classes": {"system": [1, 0, 0, 0]}}
    runs = (simulate(make_settings(changes), 2000, 0) for changes in (town, {}))
    own, usual = (run.bin_damage @ run.bin_count for run in runs)
    assert (own < usual).all()


def test_a_band_with_no_buildings_is_blank_and_serves_none():
    run = simulate(make_settings({"index": {"grades": [0.5, 1, 2, 3]}}), 300, 0)
    assert run.band_count == (300, 0, 0)
    assert run.vulnerability.matrices.filter(index_band="7-10")["damage_0_5"].count() == 0
    assert run.vulnerability.fragility("7-10") is None


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"ranges": {"storeys": [5, 1]}}, "lowest, highest"),
        ({"ranges": {"storeys": [1.5, 2]}}, "whole"),
        ({"ranges": {"wall_thickness_m": [10, 20]}}, "from 0.05 to 1"),
        ({"ranges": {"floors": [1, 2]}}, "ranges.storeys"),
        ({"storeys": [1, 2]}, "ranges.storeys"),
        ({"model": {"friction": "0.5"}}, "a number"),
        ({"model": {"friction": float("nan")}}, "a number"),
        ({"model": {"accelerations_g": []}}, "rising"),
        ({"classes": {"roof": [0, 0, 0, 0]}}, "not all zero"),
        ({"format_version": 2}, "Update sismaula"),
    ],
)
def test_a_bad_setting_is_explained(changes, expected):
    with pytest.raises(InputError, match=expected):
        make_settings(changes)


@pytest.mark.parametrize(
    ("name", "old", "new", "expected"),
    [
        ("functions.csv", "a1", "x", "no column a1"),
        ("functions.csv", "\n0.05,", "\n0.01,", "row 3: aa_g"),
        ("functions.csv", "\n0.05,", "\nlow,", "row 3: column aa_g"),
        ("matrices.csv", "0.02,3-5", "0.02,05-mar", "dates"),
        ("matrices.csv", "0.02,3-5,", "0.02,3-5,1", "row 2: the five bands"),
    ],
)
def test_an_edited_result_is_checked(tmp_path, name, old, new, expected):
    path = shutil.copytree(VERSION_1, tmp_path / "edited") / name
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
    with pytest.raises(InputError, match=expected):
        read_vulnerability(path.parent)


def test_the_manual_has_every_setting_and_the_current_comparison():
    manual = (ROOT / "docs" / "engineer" / "simulation.md").read_text(encoding="utf-8")
    for setting in SETTINGS:
        key = setting.name.partition(".")[2]
        lines = [line for line in manual.splitlines() if f"`{key}`" in line]
        assert lines, key
        assert setting.origin != CALIBRATED or any("Calibrated" in line for line in lines)
    matrices = simulate(make_settings(), 6000, 0).vulnerability.matrices
    means = zip(row_means(matrices), row_means(published().matrices), strict=True)
    for (aa_g, band), (own, paper) in zip(matrices[:, :2].rows(), means, strict=True):
        assert f"| {aa_g:.2f} | {band} | {own:.1f} | {paper:.1f} |" in manual
