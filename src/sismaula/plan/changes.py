"""The evidence on a building after a change that the user wrote, with what the change outdates left out."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import polars as pl

from sismaula.assessment.result import Assessment
from sismaula.methods.base import Tables
from sismaula.plan.actions import Actions
from sismaula.plan.standing import STUDY, Standing, as_columns
from sismaula.plan.works import PAST_REPAIR
from sismaula.risk.evidence import gather_evidence, readings
from sismaula.risk.scale import shipped
from sismaula.risk.weak_points import WEAK_POINTS, answers_about
from sismaula.risk.works import SHORTFALL, UNMEASURED, WORKS, changed_where, in_family, removal
from sismaula.survey.catalog import GROUPS
from sismaula.survey.columns import answered, attach
from sismaula.survey.dangers import URGENT

#: Answers that would hide a change to the field named, and are cleared unless the change sets them too.
_OUTDATED_BY = {
    "structural_system": ("fema_type", "masonry_kind"),
    "fema_type": ("structural_system", "masonry_kind"),
    "year_built": ("fema_era", "hazus_code_level"),
    "fema_era": ("hazus_code_level",),
    "hazus_code_level": ("fema_era",),
}
_SECTIONS = [field.name for group in GROUPS if group.key == "sections" for field in group.fields]
#: Answers that sum up the damage to a structure: one that says it was repaired speaks for the others.
_DAMAGE_AS_A_WHOLE = {s.name for s in WEAK_POINTS["damage"].sources if s.settles} - {"maintenance"} | {
    "placard"
}
#: Any other sign of damage, or of bad ground, is a fact of its own, which only a change to it removes.
_SAME_FACT = {key: {source.name for source in point.sources} for key, point in WEAK_POINTS.items()} | {
    "damage": _DAMAGE_AS_A_WHOLE,
    "unstable_ground": {"geologic_hazard"},
}
_FROM_WALLS = ("_traits_lo", "oop_ds3_pga_g")


def change_options(
    offers: pl.DataFrame, assessment: Assessment, actions: Actions, standing: Standing
) -> pl.DataFrame:
    """The `offers` with their outcomes, ``_people_after`` where they set it, and ``_remedy``."""
    rows = offers["_building"].to_numpy()
    changed = _Changed(offers, assessment, actions, standing.unstudied[rows])
    return offers.with_columns(
        *as_columns(standing.now[:, rows], standing.after(rows, changed.evidence)),
        *changed.read.hstack([changed.reworked]).select(
            _people_after=changed.new("occupants"), _remedy=changed.remedy
        ),
    )


@dataclass
class _Changed:
    """A copy of the building for each offer. `before` is its evidence."""

    offers: pl.DataFrame
    assessment: Assessment
    actions: Actions
    before: pl.DataFrame

    def new(self, name: str) -> pl.Expr:
        """The value that the change gives a field; null if it gives none."""
        if name in self.actions.building_changes.columns:
            return pl.col(f"{name}:new")
        return pl.lit(None, self.assessment.inputs.buildings.schema[name])

    def sets(self, *names: str) -> pl.Expr:
        given = (name for name in names if name in self.actions.building_changes.columns)
        return pl.any_horizontal(False, *(self.new(name).is_not_null() for name in given))

    @cached_property
    def walls(self) -> pl.DataFrame:
        """Those of the copies whose walls change."""
        changes = self.actions.wall_changes
        changes = changes.filter(pl.any_horizontal(False, pl.exclude("_change").is_not_null()))
        links = self.offers.select("_building", "_change").with_row_index("_copy")
        walls = links.join(changes.select("_change"), on="_change").join(
            self.assessment.inputs.walls, on="_building", maintain_order="left_right"
        )
        walls = _with_new(walls.drop("_building").rename({"_copy": "_building"}), changes)
        return _applied(walls, changes).sort("_building", maintain_order=True)

    @cached_property
    def tables(self) -> Tables:
        inputs, changes = self.assessment.inputs, self.actions.building_changes
        copies = inputs.buildings[self.offers["_building"]].drop("_building").with_row_index("_building")
        copies = _with_new(copies.with_columns(self.offers["_change"]), changes)
        for cause, outdated in _OUTDATED_BY.items():
            differs = self.sets(cause) & self.new(cause).ne_missing(pl.col(cause))
            copies = copies.with_columns(pl.when(~differs).then(name).alias(name) for name in outdated)
        in_brick = (self.new("masonry_kind") == "brick_or_block") & answered("structural_system", "earthen")
        system = pl.lit("unreinforced_masonry", copies.schema["structural_system"])
        copies = copies.with_columns(
            structural_system=pl.when(in_brick).then(system).otherwise("structural_system")
        )
        return Tables(_applied(copies, changes), inputs.walls.clear(), inputs.storeys.clear())

    @cached_property
    def results(self) -> pl.DataFrame:
        """What the lists of walls and storeys give, worked out again only where the walls change."""
        copies, settings = self.tables.buildings, self.assessment.options.settings
        found = self.assessment.results.buildings.select("^_hirosawa_.*$", *_FROM_WALLS)
        found = found[self.offers["_building"]].with_row_index("_building")
        # The list of storeys still has the old columns and walls.
        resized = copies.with_columns(_resized=self.sets(*_SECTIONS))["_resized"]
        found = found.with_columns(pl.when(~resized).then("_hirosawa_e0_ranking").name.keep())
        if self.walls.is_empty():
            return found
        walled = copies.join(self.walls, on="_building", how="semi", maintain_order="left")
        again = readings(Tables(walled, self.walls, self.tables.storeys), settings, shipped())
        return found.update(again.select("_building", *_FROM_WALLS), on="_building")

    @cached_property
    def read(self) -> pl.DataFrame:
        """The scale's readings, and whether the change steadies the walls or holds their tops."""
        read = readings(self.tables, self.assessment.options.settings, shipped(), self.results)
        was = self.assessment.results.buildings["oop_ds3_pga_g"].gather(self.offers["_building"])
        held = pl.col("^support:new$").is_in(["pinned", "clamped"])
        tops = self.walls.select("_building", _held=pl.any_horizontal(False, held)).unique()
        return attach(read, tops).with_columns(_steadier=pl.col("oop_ds3_pga_g") > was)

    @cached_property
    def _answered(self) -> pl.DataFrame:
        """The evidence from the answers, with those on a weak point outdated by a change to one of them."""
        evidence = gather_evidence(self.tables, self.assessment.options.settings, self.results)
        levels = self.read.select(**{key: self._level(key) for key in WEAK_POINTS})
        for key in WEAK_POINTS:
            evidence = evidence.with_columns(
                pl.coalesce(levels[key].cast(pl.Float32), f"_seen_{key}").alias(f"_seen_{key}"),
                pl.col(f"_settled_{key}") | levels[key].is_not_null(),
            )
        return evidence

    def _restates(self, key: str) -> pl.Expr:
        sources = (s for s in WEAK_POINTS[key].sources if s.name in _SAME_FACT[key] & answers_about(key))
        return pl.any_horizontal(
            False, *(self.sets(s.name) & s.level.is_not_null() for s in sources if s.settles)
        )

    def _level(self, key: str) -> pl.Expr:
        """Null unless the change says how the weak point is left."""
        sources = WEAK_POINTS[key].sources
        standing = (
            pl.when(self.sets(s.name) | (s.name not in _SAME_FACT[key])).then(s.level) for s in sources
        )
        level = pl.when(self._restates(key)).then(pl.max_horizontal(standing))
        if key == "no_ring_beam":
            return pl.coalesce(level, pl.when("_held").then(0))
        modelled = (s.level for s in sources if s.name == "walls_table" and s.settles)
        return pl.coalesce(level, *(pl.when("_steadier").then(value) for value in modelled))

    @cached_property
    def _new_class(self) -> pl.Series:
        after = self._answered["_class"]
        return after.is_not_null() & after.ne_missing(self.before["_class"])

    @cached_property
    def _newer_design(self) -> pl.Series:
        was = self.before["_design"].fill_null(shipped()["design.unknown"])
        return (self._answered["_design"] > was).fill_null(False)

    @cached_property
    def reworked(self) -> pl.Series:
        """A new system, or a retrofit to a newer code. Neither is built over damage left as it is."""
        return (self._new_class | self._newer_design).alias("_reworked")

    @cached_property
    def evidence(self) -> pl.DataFrame:
        def holds(condition: pl.Expr) -> pl.Expr:
            return pl.lit(self.read.with_columns(_holds=condition)["_holds"])

        def given(*names: str) -> pl.Expr:
            return holds(self.sets(*names))

        rebuilt, study = holds(self.rebuilt), self.before.select(STUDY).columns
        new_class, anew = rebuilt | pl.lit(self._new_class), rebuilt | given(*study)
        does_away_with = (
            (WORKS["replacement"].removes, rebuilt),
            (WORKS["confinement"].removes, new_class & in_family("confined")),
            (WORKS["walls"].removes, new_class & (pl.col("_class") == "rc_wall")),
            (("judged_weak",), new_class),
            (("damage",), pl.lit(self.reworked)),
        )
        evidence = self._answered
        for keys, where in does_away_with:
            for key in keys:  # Unless the change itself says how it is left.
                evidence = changed_where(evidence, where & ~holds(self._restates(key)), removal(key))
        return evidence.with_columns(
            *(pl.when(~new_class | given(*_SECTIONS)).then(name).name.keep() for name in UNMEASURED),
            *(pl.when(given(name)).then(name).name.keep() for name in study),
            _carried=pl.when(anew).then(0).otherwise(self.before["_carried"] - SHORTFALL * self._new_class),
            _design_pga_g=self.before["_design_pga_g"],
        )

    @property
    def rebuilt(self) -> pl.Expr:
        """A system with the highest design level, or with a year of its own, is a new building."""
        highest = self.new("hazus_code_level").eq_missing("high_code")
        return self.sets("structural_system") & (highest | self.sets("year_built"))

    @property
    def remedy(self) -> pl.Expr:
        repaired = self._restates("damage")
        left = pl.any_horizontal(
            sign.seen & (self.sets(sign.name) | ~repaired | (sign.name not in _DAMAGE_AS_A_WHOLE))
            for sign in URGENT
        )
        emptied = self.new("occupants").eq_missing(0)
        return emptied | ~left | self.rebuilt | (pl.col("_reworked") & ~PAST_REPAIR)


def _with_new(frame: pl.DataFrame, changes: pl.DataFrame) -> pl.DataFrame:
    return frame.join(changes, on="_change", how="left", suffix=":new", maintain_order="left")


def _applied(frame: pl.DataFrame, changes: pl.DataFrame) -> pl.DataFrame:
    return frame.with_columns(pl.coalesce(f"{n}:new", n).alias(n) for n in changes.drop("_change").columns)
