"""From the evidence to a lognormal capacity: the PGA at which heavy damage is as likely as not.

A building of known class is one case. One of unknown system is a mixture, with a case for each class that it
may be. The median of a case is a product of named factors, which the calculation sheet shows.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl
from numpy.typing import NDArray

from sismaula.hazard.normal import normal_cdf
from sismaula.hazard.spectrum import Floats
from sismaula.risk.classes import CLASS, CLASSES, FAMILIES, MIXTURE
from sismaula.risk.scale import Scale, shipped
from sismaula.risk.weak_points import WEAK_POINTS

Rows = NDArray[np.intp]
#: Assumed: earthen and timber schools are seldom taller than this.
LOW_CLASSES_UP_TO = 2
#: Assumed: further storeys cost no capacity.
TALLEST = 12
_DEADLIEST_FROM_STOREYS = 4
_FAMILY = np.array([FAMILIES.index(c.family) for c in CLASSES.values()])
_BEARING, _CONFINED, _FRAME, _LIGHT = range(len(FAMILIES))
_MIXED = np.array([list(CLASSES).index(name) for name in MIXTURE])


@dataclass
class Capacity:
    """Arrays have an entry per case: the buildings of known class, then each mixture's classes."""

    evidence: pl.DataFrame
    scale: Scale

    @cached_property
    def mixed(self) -> Rows:
        """The buildings that are mixtures."""
        return np.flatnonzero(self.evidence["_class"].is_null().to_numpy())

    @cached_property
    def known(self) -> Rows:
        return np.flatnonzero(self.evidence["_class"].is_not_null().to_numpy())

    @cached_property
    def building(self) -> Rows:
        return np.concatenate([self.known, np.repeat(self.mixed, len(MIXTURE))])

    @cached_property
    def kind(self) -> Rows:
        """Each case's position in `CLASSES`."""
        given = self.evidence["_class"].drop_nulls().to_physical().to_numpy().astype(np.intp)
        return np.concatenate([given, np.tile(_MIXED, len(self.mixed))])

    @cached_property
    def family(self) -> Rows:
        return np.asarray(_FAMILY[self.kind])

    def column(self, value: str | pl.Expr) -> Floats:
        """A number of the evidence for each case, NaN where it is null."""
        series = self.evidence[value] if isinstance(value, str) else self.evidence.select(value).to_series()
        numbers: Floats = series.cast(pl.Float64).to_numpy()
        return numbers[self.building] if len(self.mixed) else numbers

    def by_class(self, name: str) -> Floats:
        return np.array([self.scale[f"{name}.{key}"] for key in CLASSES])[self.kind]

    def by_family(self, name: str, default: float | None = None) -> Floats:
        names = (f"{name}.{family}" for family in FAMILIES)
        return np.array([self.scale[n] if default is None else self.scale.get(n, default) for n in names])[
            self.family
        ]

    @cached_property
    def design(self) -> Floats:
        return self.column(pl.col("_design").fill_null(self.scale["design.unknown"]))

    @cached_property
    def site_pga_g(self) -> Floats:
        """The PGA of 475 years, with the soil. An unknown site is taken to be the reference's."""
        return self.column(pl.col("_mean_pga_g").fill_null(self.scale["reference.pga_g"]))

    @cached_property
    def storeys(self) -> Floats:
        given = self.column("storeys")
        return np.asarray(np.where(np.isnan(given), self.by_family("usual_storeys"), given).clip(1, TALLEST))

    @cached_property
    def strength(self) -> Floats:
        """Over the usual one; NaN where it was not measured, or is not what holds this class up."""
        concrete, masonry = (
            self.column(f"_{n}_strength") / self.scale[f"strength.usual_{n}"] for n in ("concrete", "masonry")
        )
        # Thick mud walls have area and no strength to go with it.
        mud = np.isin(
            self.kind, [list(CLASSES).index(key) for key in ("stone_in_mud", "adobe", "wattle_and_daub")]
        )
        masonry = np.where(mud, np.minimum(masonry, 1), masonry)
        return np.where(self.family == _FRAME, concrete, np.where(self.family == _LIGHT, np.nan, masonry))

    @cached_property
    def weight(self) -> Floats:
        """The chance of each case."""
        return np.concatenate([np.ones(len(self.known)), self._mixture().ravel()])

    def _mixture(self) -> Floats:
        s, evidence = (
            self.scale,
            self.evidence.select("_earthen", "_light", "_design", "storeys", "_brick")[self.mixed],
        )
        earthen, light = (
            s[f"mixture.{name}"] * evidence[f"_{name}"].to_numpy() for name in ("earthen", "light")
        )
        built = 1 - earthen - light
        plain, confined = s["mixture.unreinforced"], s["mixture.confined"]
        weights = np.column_stack(
            [earthen, built * plain, built * confined, built * max(1 - plain - confined, 0), light]
        )
        newer = evidence["_design"].fill_null(s["design.unknown"]).to_numpy() - s["design.unknown"]
        weights[:, :2] *= (s["mixture.modern_unengineered"] ** newer)[:, None]
        tall = (evidence["storeys"] > LOW_CLASSES_UP_TO).fill_null(False).to_numpy()
        weights[:, [0, -1]] *= np.where(tall, s["mixture.tall_low_classes"], 1)[:, None]
        weights[:, [0, -1]] *= ~evidence["_brick"].to_numpy()[:, None]
        return np.asarray(weights / weights.sum(axis=1, keepdims=True))

    @property
    def _site_gain(self) -> Floats:
        """The log of how much stronger the code asks a building to be here than at the reference site."""
        s = self.scale
        return np.asarray(s["design.site_exponent"] * np.log(self.site_pga_g / s["reference.pga_g"]))

    @cached_property
    def modern_gain(self) -> Floats:
        """The log of what the modern code adds, which follows the site's design level."""
        s = self.scale
        modern = np.array([s.get(f"modern_g.{key}", np.nan) for key in CLASSES])[self.kind]
        least = np.log(s["design.unengineered_gain"])
        return np.asarray(np.fmax(np.log(modern / self.by_class("capacity_g")) + self._site_gain, least))

    def level(self, key: str) -> Floats:
        """A weak point's level as seen; the usual one where that is worse and nothing settles it."""
        seen, usual = self.column(f"_seen_{key}"), self.by_family(f"usual.{key}", 0.0)
        return np.asarray(np.where(self.column(f"_settled_{key}") > 0, seen, np.maximum(seen, usual)))

    def weak_point(self, key: str) -> Floats:
        """The log of its factor. The class's median has the usual level in it, so a better one gains."""
        return self.scale[f"loss.{key}"] * (self.by_family(f"usual.{key}", 0.0) - self.level(key))

    def blank_variance(self, key: str) -> Floats:
        """What a weak point adds to the variance while nothing settles it."""
        usual = self.by_family(f"usual.{key}", 0.0)
        return np.asarray(
            (self.column(f"_settled_{key}") == 0) * self.scale[f"loss.{key}"] ** 2 * usual * (1 - usual)
        )

    @cached_property
    def strength_exponent(self) -> Floats:
        """Small sections say less against a frame that was designed: the indices were made for old ones."""
        excused = (
            self.scale["strength.designed_away"] * self.design * (self.strength < 1) * (self.family == _FRAME)
        )
        return np.asarray(self.by_family("strength.exponent", 0.0) * (1 - excused))

    @cached_property
    def terms(self) -> dict[str, Floats]:
        """The logs of the factors that a screening multiplies: the class first, the weak points by part."""
        measured = ~np.isnan(self.strength)
        # A measured strength already holds most of what the height, and some of what the era, stood for.
        height = np.where(measured, self.by_family("height_measured"), self.by_family("height"))
        height = height * (1 - self.scale["height.designed_away"] * self.design * (self.family != _BEARING))
        era = np.where(measured, self.scale["strength.era_kept"], 1)
        terms = {
            "class": np.log(self.by_class("capacity_g")),
            "era": era * self.design * self.modern_gain,
            "height": -height * np.log(self.storeys),
            "strength": np.where(measured, self.strength_exponent * np.log(self.strength), 0),
        }
        for key, point in WEAK_POINTS.items():
            terms[point.part] = terms.get(point.part, 0.0) + self.weak_point(key)
        # Faults of workmanship come together and overlap, so each adds less than the one before.
        most = self.scale["fabric.most"]
        terms["overlap"] = most * np.tanh(terms["fabric"] / most) - terms["fabric"]
        return terms

    @cached_property
    def screened(self) -> Floats:
        """The log of the median, before any study."""
        return np.asarray(sum(self.terms.values()) + self.column("_carried"))

    @cached_property
    def study_level(self) -> Floats:
        """0, 1 and 2 for low, medium and high; NaN with none."""
        return self.column(pl.col("detailed_level").to_physical())

    @cached_property
    def study_counts(self) -> NDArray[np.bool_]:
        """Whether a study may raise the capacity: one of a frame says little of a building on its walls."""
        studied = ~np.isnan(self.study_level) | ~np.isnan(self.column("detailed_pga_g"))
        of_frame = self.column(pl.col("detailed_scope") == "frame") > 0
        return np.asarray(studied & (~of_frame | (self.family == _FRAME)) & (self.study_level != 2))

    @cached_property
    def ln_median(self) -> Floats:
        """With a study in place of what it examined."""
        s, level, curve = self.scale, self.study_level, self.column("detailed_pga_g")
        if np.isnan(level).all() and np.isnan(curve).all():
            return self.screened
        of_frame = self.column(pl.col("detailed_scope") == "frame") > 0
        walls = np.minimum(self.terms["fabric"] + self.terms["overlap"] + self.terms["infill"], 0)
        unexamined = self.terms["condition"] + self.terms["ground"] + np.where(of_frame, walls, 0)
        examined = self.screened - unexamined
        # Passing at a quiet site proves less. Failing there proves no more than failing anywhere.
        least = (
            np.where(level == 0, np.log(s["study.low_at_least_g"]), np.log(s["study.medium_at_least_g"]))
            + self._site_gain
        )
        most = np.where(level == 0, np.inf, np.log(s["study.medium_at_most_g"]))
        banded = np.where(np.isnan(level), examined, np.clip(examined, least, np.maximum(most, least)))
        found = np.where(np.isnan(curve), banded, np.log(s["study.median_over_limit"] * curve))
        studied = np.where(self.study_counts, found, np.minimum(found, examined)) + unexamined
        return np.where(level == 2, np.minimum(studied, np.log(s["study.high_at_most_g"])), studied)

    @cached_property
    def ignorance(self) -> Floats:
        """The part of the dispersion that a survey narrows. It depends on what was answered, never on how."""
        s = self.scale
        measured = ~np.isnan(self.strength)
        variance = np.where(measured, s["ignorance.measured"], s["ignorance.class"]) ** 2
        variance += np.isnan(self.column("_design")) * (s["ignorance.design"] * self.modern_gain) ** 2
        variance += (np.isnan(self.column("storeys")) & ~measured) * s["ignorance.storeys"] ** 2
        spread = np.sqrt(variance + sum(map(self.blank_variance, WEAK_POINTS)))
        return np.asarray(np.where(self.study_counts, np.minimum(spread, s["ignorance.studied"]), spread))

    @cached_property
    def dispersion(self) -> Floats:
        return np.asarray(np.hypot(self.scale["scatter"], self.ignorance))

    @cached_property
    def collapse_share(self) -> Floats:
        """Of complete damage. Ductile detailing lowers it, as does a study that found it sound."""
        old = self.by_class("collapse_share")
        modern = np.where(self.family == _BEARING, old, np.minimum(old, self.scale["collapse_share.modern"]))
        design = np.where(self.study_counts & (self.study_level == 0), 1, self.design)
        return np.asarray(old ** (1 - design) * modern**design)

    @cached_property
    def lethality(self) -> Floats:
        """The share of those inside whom a collapse kills. It follows the weight of what falls."""
        s = self.scale
        height = (np.minimum(self.storeys, _DEADLIEST_FROM_STOREYS) / 2) ** s["deaths.storeys_exponent"]
        roofs = {"light_sheet": s["deaths.light_roof"], "concrete_slab": s["deaths.concrete_roof"]}
        roof = self.column(pl.col("_roof").cast(pl.String).replace_strict(roofs, default=1.0))
        return np.asarray(self.by_class("deaths") * height * np.where(self.family <= _CONFINED, roof, 1))

    def mean(self, values: Floats) -> Floats:
        """From a value for each case to its mean for each building."""
        return np.bincount(self.building, self.weight * values, self.evidence.height).astype(np.float64)

    def quantile(self, centre: Floats, spread: Floats, share: float, z: float) -> Floats:
        """For each building, of a value that is normal in each case. `z` is the normal's for `share`."""
        own, first = centre + z * spread, len(self.known)
        result = np.empty(self.evidence.height)
        result[self.known] = own[:first]
        own, centre, spread, weight = (
            v[first:].reshape(-1, len(MIXTURE)) for v in (own, centre, spread, self.weight)
        )
        low, high = own.min(axis=1), own.max(axis=1)
        for _ in range(14):
            middle = (low + high) / 2
            below = (weight * normal_cdf((middle[:, None] - centre) / spread)).sum(axis=1) < share
            low, high = np.where(below, middle, low), np.where(below, high, middle)
        result[self.mixed] = (low + high) / 2
        return result

    @cached_property
    def median_g(self) -> Floats:
        """For each building."""
        return np.asarray(np.exp(self.quantile(self.ln_median, self.dispersion, 0.5, 0.0)))


def reference(evidence: pl.DataFrame, scale: Scale | None = None) -> Capacity:
    """The new school that risks are compared with: a regular two-storey concrete frame, built to code.

    `evidence` gives only the columns.
    """
    row = evidence.clear(1).with_columns(
        pl.col("^_seen_.*$").fill_null(0),
        *(pl.lit(point.part == "frame").alias(f"_settled_{key}") for key, point in WEAK_POINTS.items()),
        _brick=False,
        _carried=0.0,
        _class=pl.lit("rc_frame", CLASS),
        _design=1.0,
        storeys=2.0,
    )
    return Capacity(row, scale or shipped())
