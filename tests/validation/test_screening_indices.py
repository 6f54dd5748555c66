"""The screening indices against the source studies. Tolerances are half of the last digit printed."""

from collections import Counter

import polars as pl
import pytest
from pytest import approx

import sismaula
from tests.buildings import BP_MASONRY, CONCRETE, FEMA, LEAD, RURAL_BEST, results
from tests.support import ANDES, CASES, real

KN_PER_TONNE = 9.80665


def test_the_severely_damaged_blocks_of_jerico_come_first(andes):
    top = andes.buildings.head(3)
    assert set(top["id"].head(2)) == {"JER-02B", "JER-04"}
    assert top["priority"].to_list() == ["urgent", "urgent", "high"]
    assert andes.problems["column"].to_list() == ["vertical_irregularity"]  # Against CHO-01's short columns.


def test_schools_that_the_thesis_authors_rated_high_rank_first_on_average(andes):
    ratings = pl.read_csv(CASES / "jerico_expert_ratings.csv").join(andes.schools, on="school_id")
    mean_rank = dict(ratings.group_by("expert_rating").agg(pl.col("rank").mean()).iter_rows())
    assert mean_rank["high"] < min(mean_rank["medium"], mean_rank["low"])


def test_priority_index_of_chota(andes_rows):
    assert andes_rows["CHO-01"]["pi_index"] == approx(0.118, abs=5e-4)
    assert andes_rows["CHO-02"]["pi_index"] == approx(0.451, abs=5e-4)


def test_the_five_cells_of_zora_and_acevedo_table_2_give_49_high_priority_buildings():
    weak, strong = {"column_area_m2": 0.4}, {"column_area_m2": 0.8}
    cells = [
        (32, {**weak, "year_built": 1980}),
        (17, {**strong, "year_built": 1980, "short_columns": "yes"}),
        (18, {**weak, "year_built": 2005}),
        (5, {**strong, "year_built": 1980}),
        (10, {**strong, "year_built": 2005, "short_columns": "yes"}),
    ]
    buildings = [cell for count, cell in cells for _ in range(count)]
    assert Counter(results({**CONCRETE, "country": "CO"}, buildings, "pi_high_priority")) == {
        True: 49,
        False: 33,
    }


@pytest.mark.parametrize(("name", "rows"), [("ecuador_2016.csv", 171), ("nepal_2015.csv", 135)])
def test_reconnaissance_surveys_run_unedited(name, rows):
    path = real(f"surveys/{name}")
    assessment = sismaula.assess(path)
    expected = [
        100 * (columns / 2 + min(c_ns + m_ns / 10, c_ew + m_ew / 10)) / floor
        for _, floor, columns, c_ns, c_ew, m_ns, m_ew, *_ in pl.read_csv(
            path, infer_schema_length=None
        ).rows()
    ]
    assert len(expected) == rows
    assert assessment.buildings.sort(pl.col("id").cast(int))["pi_index"].to_list() == approx(
        expected, abs=1e-6
    )
    assert not assessment.has_errors


def test_rural_index_of_gutierrez_table_35():
    # Printed 11.549, from weights that table 19 rounds to two decimals.
    change = {"structural_system": "semi_confined_masonry", "rural_drainage": "none"}
    assert results(RURAL_BEST, [change], "rural_index") == [approx(11.545, abs=5e-4)]


@pytest.mark.parametrize(
    ("building", "low", "high"), [("JER-01", 30.68, 40.64), ("JER-07", 11.16, 39.01), ("JER-13", 5.39, 23.30)]
)
def test_rural_ranges_over_blanks(andes_rows, building, low, high):
    row = andes_rows[building]
    assert (row["rural_index_min"], row["rural_index_max"]) == approx((low, high), abs=0.0051)
    assert row["rural_index"] == approx((low + high) / 2, abs=0.0051)


def test_severe_damage_alone_is_medium_on_the_rural_index_and_still_urgent():
    found = results(RURAL_BEST, [{"wall_damage": "severe"}], "rural_index", "rural_class", "priority")
    assert found == [(approx(21.5, abs=0.05), "medium", "urgent")]


def test_damage_lowers_the_published_rural_index_but_not_the_priority():
    weak = RURAL_BEST | {
        "rural_wall_connection": "none",
        "rural_wall_traits": "dangerous",
        "rural_roof_material": "asbestos_cement",
        "rural_drainage": "none",
    }
    sound, damaged = results(
        weak, [{}, {"wall_damage": "moderate"}], "rural_index", "priority", "score", policy=LEAD
    )
    assert (sound[0], damaged[0]) == approx((46.19, 39.05), abs=0.0051)
    assert damaged[1:] == sound[1:] and damaged[1] == "high"


def test_benedetti_petrini_of_chota_and_marinilla(andes_rows):
    # Collantes prints 180 and 76.25, having scored non-structural class B above zero.
    assert (andes_rows["CHO-01"]["bp_index"], andes_rows["CHO-02"]["bp_index"]) == (178.75, 73.75)
    assert (andes_rows["MAR-01"]["bp_index_min"], andes_rows["MAR-01"]["bp_index_max"]) == (155, 267.5)


def test_conventional_strength_from_collantes_tables_13_and_21():
    material = {
        "masonry_shear_strength_mpa": 18 * KN_PER_TONNE / 1000,
        "masonry_unit_weight_kn_m3": 1.8 * KN_PER_TONNE,
        "floor_weight_kpa": 0.4 * KN_PER_TONNE,
    }
    names = ("storeys", "footprint_area_m2", "masonry_wall_x_m2", "masonry_wall_y_m2", "storey_height_m")
    pavilions = [
        dict(zip(names, v, strict=True)) for v in [(3, 352, 17.6, 21.45, 2.7), (2, 128, 6.285, 15.183, 3)]
    ]
    found = results(BP_MASONRY | material, pavilions, "bp_strength_coefficient")
    assert found == approx([0.445, 0.425], abs=5e-4)


def test_fema_2002_on_the_low_seismicity_form_that_collantes_used():
    form = FEMA | {"fema_edition": "2002", "fema_region": "low", "fema_type": "C2", "storeys": 3}
    soft, stiff = results(form, [{"site_class": "E"}, {}], "fema_score", "fema_collapse_probability")
    assert soft == approx((2.8, 1 / 631), rel=1e-3)
    assert stiff == approx((4.0, 1 / 10_000), rel=1e-3)


def test_with_the_region_from_its_site_fema_flags_the_1982_pavilion(andes_rows):
    row = andes_rows["CHO-01"]
    assert (row["fema_region"], row["fema_score"], row["fema_detailed_evaluation"]) == (
        "moderately_high",
        0.5,  # Its short columns are a severe vertical irregularity; without them, 1.5.
        True,
    )
    assert row["priority"] == "high"


def test_hirosawa_of_chota(andes):
    old, new = (andes.storeys.filter(building_id=name).sort("storey") for name in ("CHO-01", "CHO-02"))
    assert old["hirosawa_e0"].to_list() == approx([0.1838, 0.2502, 0.6874], abs=5e-5)
    assert old["hirosawa_is"].to_list() == approx([0.1158, 0.1576, 0.4330], abs=5e-5)
    assert old["hirosawa_iso"].to_list() == approx([1.155] * 3, abs=5e-4)
    assert new["hirosawa_e0"].to_list() == approx([2.198, 7.199], abs=5e-4)


def chota(change, **options):
    pavilion = pl.read_csv(ANDES / "buildings.csv", infer_schema=False).filter(id="CHO-01").row(0, named=True)
    storeys = pl.read_csv(ANDES / "storeys.csv").filter(building_id="CHO-01")
    return sismaula.assess([pavilion | change], storeys=storeys, **options).buildings.row(0, named=True)


def test_hirosawa_as_published_compares_reduced_spectra():
    assert chota({"site_s": "1"}, as_published=True)["hirosawa_iso"] == approx(0.516, abs=5e-4)


def test_collantes_items_give_sd_095_and_t_07():
    layout = dict.fromkeys(["sd_regularity", "sd_neck", "sd_atrium", "sd_atrium_offset", "sd_joint"], "good")
    layout |= {"sd_basement": "poor", "plan_length_m": "39.9", "plan_width_m": "7.8", "hirosawa_sd": None}
    decay = {"t_deformation": "tilted", "t_cracking": "wall_cracks", "t_fire": "none", "t_damage": "strong"}
    row = chota(layout | decay | {"t_chemicals": "no", "hirosawa_t": None})
    assert (row["hirosawa_sd"], row["hirosawa_t"]) == approx((0.95, 0.7))
