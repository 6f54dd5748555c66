"""Made-up buildings that each method can run on, and a quick way to assess variations of them."""

import sismaula

SITE = {"site_aa": 0.25, "site_av": 0.25, "site_class": "B", "importance_factor": 1}  # Plateau 0.625 g

CONCRETE = {
    "structural_system": "rc_frame",
    "total_floor_area_m2": 100,
    "column_area_m2": 2,
    "concrete_wall_x_m2": 0,
    "concrete_wall_y_m2": 0,
    "masonry_wall_x_m2": 0,
    "masonry_wall_y_m2": 0,
    "short_columns": "no",
}
RURAL_BEST = {
    "structural_system": "confined_masonry",
    "storeys": 1,
    "rural_location": "valley",
    "rural_wall_connection": "columns",
    "wall_damage": "none",
    "rural_wall_traits": "adequate",
    "rural_roof_material": "light_sheet",
    "rural_roof_layout": "adequate",
    "rural_roof_support": "ring_beam",
    "roof_damage": "none",
    "rural_drainage": "good",
}
BP_SHARED = [
    f"bp_{name}"
    for name in ["organisation", "quality", "strength", "foundation", "diaphragm", "plan", "elevation",
                 "nonstructural", "condition"]
]  # fmt: skip
BP_MASONRY = {"bp_form": "masonry", **dict.fromkeys([*BP_SHARED, "bp_wall_spacing", "bp_roof"], "A")}
BP_CONCRETE = {
    "bp_form": "concrete",
    **dict.fromkeys([*BP_SHARED, "bp_connections", "bp_low_ductility"], "A"),
}
FEMA = {
    "fema_type": "C1",
    "fema_region": "high",
    "fema_era": "transitional",
    "site_class": "D",
    "storeys": 2,
    "vertical_irregularity": "none",
    "plan_irregularity": "no",
}
WALL = {"support": "pinned", "length_m": 1.8, "height_m": 2.4, "thickness_m": 0.15, "top_load_kn": 1.8}
LEAD = {"priority": {"rule": "lead"}}


def assess(base, changes, **options):
    """One building for each dict of changes to `base`, with the ids "0", "1", and so on."""
    rows = [{"id": str(i), **base, **change} for i, change in enumerate(changes)]
    return sismaula.assess(rows, **options)


def in_order(assessment):
    return sorted(assessment.buildings.to_dicts(), key=lambda row: int(row["id"]))


def results(base, changes, *columns, **options):
    """The values of `columns` for each variation, in the order given."""
    rows = in_order(assess(base, changes, **options))
    return [row[columns[0]] if len(columns) == 1 else tuple(row[c] for c in columns) for row in rows]


def each(name, *values):
    return [{name: value} for value in values]
