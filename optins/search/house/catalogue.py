"""What a house could have, as arrays that the surrogate weighs all at once."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from optins.core.timeline import Array
from optins.problem.offer import Offer
from optins.problem.problem import Part
from optins.problem.space import Space
from optins.search.package import MeasureSet, Package, Pick, Pricing

Choice = tuple[int, ...]  # a row of each part's table, and then one of the measures' table

_SIZES = 200  # of each offer; neighbours then differ by under 2 % in resistance
_FINEST_M = 1e-4
_MOST_SETS = 1024  # of measures that are all weighed at once: those of ten
# These only say how unlike two picks are, and so which are worth a trial.
_LIGHT_J_M3_K = 1e5  # more than any foam or wool stores
_LINING_J_M2_K = 15e3  # about what the inside of a light wall stores
_DAILY_SWING_K = 6.0  # over which the heat of melting is counted


class PickTable(NamedTuple):
    """Picks for one part, each with what can be known of it without a simulation."""

    offer: np.ndarray
    thickness: Array  # [m]
    investment: Array
    insulation_cost: Array
    conductance: Array  # [W/K]
    storage: Array  # 0 for a foam or a wool, and about 1 for a heavy lining

    @property
    def adds(self) -> np.ndarray:
        return self.thickness > 0

    def pick(self, row: int) -> Pick:
        return Pick(int(self.offer[row]), float(self.thickness[row]))


class MeasureTable(NamedTuple):
    """Sets of measures, each with what can be known of it without a simulation."""

    taken: Array  # [row, measure] 1 if it is in the set, or else 0
    investment: Array
    cost: Array  # the investment, and doing again those that wear out
    conductance: Array  # [W/K] what the set adds to the house's

    @property
    def adds(self) -> np.ndarray:
        return np.asarray(self.taken.any(axis=1))


@dataclass(frozen=True, eq=False)
class Catalogue:
    """A table for each part, and one of measures. A package takes a row of each."""

    parts: Sequence[PickTable]
    measures: MeasureTable

    @classmethod
    def of(cls, pricing: Pricing) -> "Catalogue":
        """All that the limits allow, as finely as makes a difference."""
        parts = [
            _pick_table(pricing, n, _picks(pricing, n)) for n in range(len(pricing.least.picks))
        ]
        return cls(parts, _measure_table(pricing, measure_sets(pricing)))

    @classmethod
    def listing(cls, pricing: Pricing, packages: Sequence[Package]) -> "Catalogue":
        """Tables whose rows, read across, are these packages."""
        by_part = enumerate(zip(*(package.picks for package in packages), strict=True))
        parts = [_pick_table(pricing, part, picks) for part, picks in by_part]
        return cls(parts, _measure_table(pricing, [package.measures for package in packages]))

    @property
    def tables(self) -> list[PickTable | MeasureTable]:
        """The tables that there is a choice of, in the order of a choice's rows."""
        return [*self.parts, self.measures] if self.measures.taken.size else [*self.parts]

    def around(self, pricing: Pricing, origins: Sequence[Package]) -> "Catalogue":
        """The same picks, with the origins' sets of measures and those near the first one's."""
        sets = [*_sets_near(pricing, origins[0].measures), *(each.measures for each in origins)]
        return replace(self, measures=_measure_table(pricing, list(dict.fromkeys(sets))))

    def with_only(self, pricing: Pricing, measures: MeasureSet) -> "Catalogue":
        """The same picks, with no choice of measures but these."""
        return replace(self, measures=_measure_table(pricing, [measures]))

    @property
    def across(self) -> np.ndarray:
        """The choices [package, table] of a listing."""
        return np.indices((len(self.measures.cost), len(self.parts) + 1))[0]

    def package(self, choice: Choice) -> Package:
        picks = tuple(table.pick(row) for table, row in zip(self.parts, choice, strict=False))
        return Package(picks, tuple(np.flatnonzero(self.measures.taken[choice[-1]]).tolist()))

    def nearest(self, pricing: Pricing, package: Package) -> Choice:
        """The rows nearest to a package that cost no more to buy, so that they fit its budget."""
        rows = []
        for part, (table, pick) in enumerate(zip(self.parts, package.picks, strict=True)):
            other = (table.offer != pick.offer) & table.adds
            dearer = table.investment > pricing.price(part, pick) + 1e-9
            rows.append(np.abs(table.thickness - pick.thickness) + 10 * other + 100 * dearer)
        taken = self.measures.taken
        rows.append((taken != [n in package.measures for n in range(taken.shape[1])]).sum(axis=1))
        return tuple(int(distances.argmin()) for distances in rows)


def stored_heat(offer: Offer) -> float:
    """How much more heat an offer's insulant stores than a foam or a wool [J/(m3 K)]."""
    made = offer.insulation.insulant
    per_kg = made.specific_heat + (made.latent_heat or 0.0) / _DAILY_SWING_K
    return max(made.density * per_kg - _LIGHT_J_M3_K, 0.0)


def kinds_of(part: Part) -> np.ndarray:
    """[offer] a number that is shared by offers that act alike: the light ones in one position."""
    kinds = [(o.label["position"], stored_heat(o) and o.label["material"]) for o in part.offers]
    return np.array([kinds.index(kind) for kind in kinds])


def measure_sets(pricing: Pricing) -> list[MeasureSet]:
    """The sets of measures to weigh, the empty one first: all, or else those of one or two."""
    return every_set(pricing) or _sets_near(pricing, ())


def every_set(pricing: Pricing) -> list[MeasureSet] | None:
    """Every set of measures of which none excludes another; None if there are too many."""
    sets: list[MeasureSet] = [()]
    for number in range(len(pricing.problem.measures)):
        sets += [(*each, number) for each in sets if not pricing.rivals(number, each)]
        if len(sets) > _MOST_SETS:
            return None
    return sets


def _sets_near(pricing: Pricing, start: MeasureSet) -> list[MeasureSet]:
    """A set of measures, and those with one or two of them added or left out."""
    near, numbers = [Package((), start)], range(len(pricing.problem.measures))
    for _ in range(2):
        near = list(dict.fromkeys([*near, *(pricing.toggled(p, n) for p in near for n in numbers)]))
    return [package.measures for package in near]


def _measure_table(pricing: Pricing, sets: Sequence[MeasureSet]) -> MeasureTable:
    house, measures = pricing.problem.building, pricing.problem.measures
    numbers = range(len(measures))
    return MeasureTable(
        np.array([[number in each for number in numbers] for each in sets], dtype=float),
        np.array([pricing.price_of_measures(each) for each in sets], dtype=float),
        np.array([sum(measures[n].price * measures[n].renewal for n in s) for s in sets], float),
        np.array([house.conductance_change(each) if numbers else 0.0 for each in sets]),
    )


def _pick_table(pricing: Pricing, index: int, picks: Sequence[Pick]) -> PickTable:
    problem, weights, part = pricing.problem, pricing.weights, pricing.problem.parts[index]
    offers, thickness = np.array([p.offer for p in picks]), np.array([p.thickness for p in picks])
    columns, carbon_price = np.empty((4, len(picks))), problem.tariff.carbon_price + weights.carbon
    for number in set(offers.tolist()):
        offer, rows = part.offers[number], offers == number
        cash = offer.quote.investment(thickness[rows])
        dearer = weights.goods * (cash - offer.quote.installation * (thickness[rows] > 0))
        columns[:, rows] = (
            part.area * cash,
            part.area * (offer.quote.with_carbon(thickness[rows], carbon_price) + dearer),
            problem.building.conductance(offer.insulation, thickness[rows]),
            np.log1p(stored_heat(offer) * thickness[rows] / _LINING_J_M2_K) / 2,
        )
    return PickTable(offers, thickness, *columns)


def _picks(pricing: Pricing, index: int) -> list[Pick]:
    part, picks = pricing.problem.parts[index], []
    for number, space in part.spaces.items():
        insulation = part.offers[number].insulation
        bare = part.area / float(pricing.problem.building.conductance(insulation, 0.0))
        picks += [Pick(number, size) for size in _sizes(space, bare * insulation.conductivity)]
    nothing = [pick for pick in picks if pick.thickness == 0]  # the same whatever the offer
    return nothing[:1] + [pick for pick in picks if pick.thickness > 0]


def _sizes(space: Space, base_m: float) -> list[float]:
    """Thicknesses in even ratios of resistance. The base resists like `base_m` of insulant."""
    if space.size <= _SIZES or space.listed:
        return space.spread(_SIZES)
    sizes = np.geomspace(space.low + base_m, space.high + base_m, _SIZES) - base_m
    rounded = np.round(sizes / _FINEST_M) * _FINEST_M
    ends = (end for piece in space.pieces for end in (piece.low, piece.high))
    return sorted({*ends, *map(space.snap, rounded.tolist())})
