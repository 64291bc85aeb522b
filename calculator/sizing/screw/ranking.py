"""Every nut against every rule, each with the supports that suit it best."""

from collections.abc import Sequence

import numpy as np

from calculator.sizing.core.ranking import Case, Ranking
from calculator.sizing.screw import preferences, rules, supports
from calculator.sizing.screw.conditions import ScrewConditions
from calculator.sizing.screw.nuts import Nut, NutColumns
from calculator.sizing.screw.screws import Screws
from calculator.sizing.screw.sheet import ScrewSheet
from calculator.sizing.screw.supports import SupportColumns, SupportSet

ScrewRanking = Ranking[Nut, Screws]


def rank(conditions: ScrewConditions, nuts: Sequence[Nut]) -> ScrewRanking:
    """Return the nuts' ranking. First every nut is tried with each of its support sets, to choose one."""
    options = [supports.options_for(nut, conditions.sheet.mounting, conditions.catalogue) for nut in nuts]
    sets = [each for own in options for each in own.sets]
    owners = np.repeat(np.arange(len(nuts)), [len(own.sets) for own in options])
    nut_table, set_table = np.array([nut.figures for nut in nuts]), np.concatenate([own.figures for own in options])
    pairs = Screws(
        conditions,
        [nuts[i] for i in owners.tolist()],
        sets,
        NutColumns(*nut_table[owners].T),
        SupportColumns(*set_table.T),
    )
    tried = Ranking(sets, rules.SUPPORT_RULES, pairs)

    # The first set that passes; else the first that only fails the last rule, as length is cheap; else the nearest.
    bearing_usage = np.fmax.reduce(tried.usage[:-1], initial=0)
    overrun = np.where(tried.failing[:-1].any(0), bearing_usage, tried.failing[-1] * 0.5)
    taken = np.lexsort((overrun, owners))[np.searchsorted(owners, np.arange(len(nuts)))].tolist()
    alternatives: list[list[SupportSet]] = [[] for _nut in nuts]
    for pair, (owner, passes) in enumerate(zip(owners.tolist(), tried.passes.tolist(), strict=True)):
        if passes and pair != taken[owner]:
            alternatives[owner].append(sets[pair])

    chosen = [sets[pair] for pair in taken]
    screws = Screws(
        conditions, nuts, chosen, NutColumns(*nut_table.T), SupportColumns(*set_table[taken].T), alternatives
    )
    return Ranking(
        nuts,
        rules.RULES,
        screws,
        tiers=[each.tier for each in chosen],
        preferences=preferences.rules_for(conditions),
        sort_keys=preferences.sort_keys if conditions.duty else None,
    )


class ScrewCase(Case[Nut, Screws]):
    """One screw of a ranking."""

    @property
    def conditions(self) -> ScrewConditions:
        """What the sheet asks of it."""
        return self.ranking.data.conditions

    @property
    def sheet(self) -> ScrewSheet:
        """The sheet itself."""
        return self.conditions.sheet

    @property
    def nut(self) -> Nut:
        """Its nut."""
        return self.product

    @property
    def supports(self) -> SupportSet:
        """The supports that it was given."""
        return self.ranking.data.support_sets[self.index]

    def contradictions(self) -> list[str]:
        """Return the codes of what a nut asked for by name has otherwise than the rest of the sheet describes."""
        nut, screw, offer = self.nut, self.sheet.screw, self.conditions.offer
        diameters = (screw.nominal_diameter_mm or nut.nominal_diameter_mm, offer.nominal_diameter_mm)
        found = {
            "hand": nut.lacks_hand(self.sheet),
            "preload_class": nut.lacks_preload(self.sheet),
            "nut_kind": nut.lacks_kind(self.sheet),
            "diameter": nut.nominal_diameter_mm not in diameters,
            "lead": nut.lead_mm not in (screw.lead_mm or nut.lead_mm, offer.lead_mm),
        }
        return [code for code, holds in found.items() if holds]

    @property
    def fails(self) -> list[str]:
        """Its fail codes, with the contradictions."""
        return super().fails + self.contradictions()
