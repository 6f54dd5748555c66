"""Everything besides the survey that an assessment depends on."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import date

from sismaula.assessment.policy import Policy, make_policy
from sismaula.assessment.result_columns import AS_PUBLISHED, EXAMPLE
from sismaula.hazard.curves import HazardFile
from sismaula.hazard.site import SiteSettings
from sismaula.hazard.spectrum import Curve
from sismaula.i18n import Text
from sismaula.methods.settings import Settings
from sismaula.risk.annual import Hazard
from sismaula.survey.model import InputFile


@dataclass(frozen=True)
class Options:
    """`files` are those that the policy and the curves came from."""

    policy: Policy = field(default_factory=make_policy)
    curves: tuple[Curve, ...] = ()
    as_published: bool = False
    year: int = field(default_factory=lambda: date.today().year)
    files: tuple[InputFile, ...] = ()

    is_example: bool = False
    hazard_file: HazardFile | None = None

    @property
    def by_risk(self) -> bool:
        """Whether the risk scale sets the priority, and not the lead method."""
        return bool(self.policy["priority"]["rule"] == "risk")

    @property
    def hazard(self) -> Hazard:
        return Hazard(self.hazard_file, self.policy["hazard"]["includes_soil"])

    @property
    def caveats(self) -> list[Text]:
        """What every output of this run must say."""
        return [
            text
            for text, applies in ((AS_PUBLISHED, self.as_published), (EXAMPLE, self.is_example))
            if applies
        ]

    @property
    def site(self) -> SiteSettings:
        site = self.policy["site"]
        site_class = None if site["unknown_site_class"] == "worst" else site["unknown_site_class"]
        return SiteSettings(site_class, site["unknown_soil_profile"], self.curves)

    @property
    def settings(self) -> Settings:
        policy = self.policy
        return Settings(
            year=self.year,
            as_published=self.as_published,
            curves=self.curves,
            max_blank_share=policy["priority"]["max_blank_share"],
            pre_code_before=policy["pre_code_before"],
            benchmark_year=policy["benchmark_year"],
            fema_edition=policy["fema"]["edition"],
            fema_cutoff=policy["fema"]["cutoff"],
            fema_high_below=policy["fema"]["high_below"],
            bp_classes=policy["benedetti_petrini"]["classes"],
            rural_weights=policy["rural_weights"],
            site=self.site,
        )
