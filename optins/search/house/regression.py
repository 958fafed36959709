"""A model of a house's energy cost against the insulation of all its parts, with its own doubt.

It is a Gaussian process on the logarithm of the cost. It starts from the steady state, where the
cost follows the house's conductance, and learns from the trials how the real house departs from it.
"""

from typing import Any, NamedTuple

import numpy as np

from optins.core.timeline import Array
from optins.problem.problem import Part, Problem
from optins.search.house.catalogue import Catalogue, MeasureTable, PickTable, stored_heat

# The prior's standard deviations, in the logarithm of the cost. They shape only the order and the
# number of trials: every cost that is reported has been simulated.
_LEVEL = 10.0  # of the cost as a whole
_STEADY = 1.0  # of how steeply it follows the conductance
_WEIGHT = 0.5  # of how much each part's conductance counts
_OWN_SLOPE = 0.3  # of what a part's insulation does apart from its conductance
_KIND = 0.3  # of the difference that its material and position make
_STORAGE = 0.3  # of what storing heat does, which can be much in a small part
_EACH_PART, _EACH_REACH = 0.1, 0.7  # of a smooth remainder for each part, and how far it holds
_JOINT, _JOINT_REACH = 0.15, 1.0  # the same for all the parts together
_MEASURE = 0.15  # of what a measure does apart from its conductance
# Of how that depends on each part's share of the conductance. The sun on a dark roof can drive
# several times the roof's share of the load.
_MEASURE_BY_PART = 1.5
_MEASURE_APART = 0.35  # the distance between packages that differ in one measure
_PRIOR_TRIALS = 2  # the prior's scale counts as so many, so that the first cannot remove all doubt
_NOISE = 1e-5
# How far apart offers of equal resistance are, where all of a part's resistance is a distance of 1.
_APART = {"position": 0.3, "material": 0.12}
_APART_IF_NONLINEAR = 1.0
_STORAGE_APART = 0.6  # a heavy lining from none
_FLOOR = 0.02  # of the greatest cost, added because a cost can be nothing, which has no logarithm


class _Features(NamedTuple):
    """Of each row of one table."""

    trend: Array  # [row, term] of a linear trend
    place: Array  # [row, coordinate]


class _Likeness(NamedTuple):
    """What each row of one table adds to a package's terms. The first two are [row, trial]."""

    covariance: Array
    squared_distance: Array
    variance: Array
    conductance: Array  # [W/K]; for measures, that of all the house but its parts


class EnergyModel:
    """The energy cost of any package, from those that have been simulated.

    Most of what makes two packages alike is a sum over their tables. So each row is compared with
    the trials once, however many packages take it.
    """

    def __init__(self, problem: Problem[Any, Any], tried: Catalogue, costs: Array) -> None:
        """`tried` lists the trials that have these energy costs."""
        model, parts = problem.building, problem.parts
        self._bare = np.array([model.conductance(part.offers[0].insulation, 0.0) for part in parts])
        self._rest = max(model.total_conductance - self._bare.sum(), 0.02 * self._bare.sum())
        self._whole, self._shares = self._bare.sum() + self._rest, self._bare / self._bare.sum()
        self._offsets = [_offsets_of(part) for part in parts]
        self._stores = [_stores_of(part) for part in parts]
        self._floor = _FLOOR * np.abs(costs).max() + 1e-12
        self._known = [self._features(*each) for each in enumerate(tried.parts)]
        self._known_taken = tried.measures.taken
        self._compared: dict[int, tuple[object, _Likeness]] = {}
        likeness = self._likeness_of(tried)
        self._known_steady, self._known_flows = self._flows(likeness, tried.across)
        values = np.log(np.maximum(costs, 0.0) + self._floor) - self._known_steady
        self._level = values.mean()
        covariance = self._covariance(tried, tried.across, self._known_steady, self._known_flows)
        covariance += _NOISE**2 * np.eye(len(costs))
        self._whiten = np.linalg.inv(np.linalg.cholesky(covariance))
        surprise = self._whiten @ (values - self._level)
        self._weights = self._whiten.T @ surprise
        self._scale = np.sqrt(
            (_PRIOR_TRIALS + surprise @ surprise) / (_PRIOR_TRIALS + len(costs) - 1)
        )

    def cost(self, catalogue: Catalogue, choices: np.ndarray, optimism: float = 0.0) -> Array:
        """The energy cost of each choice [package, table], less `optimism` standard deviations."""
        likeness = self._likeness_of(catalogue)
        steady, flows = self._flows(likeness, choices)
        covariance = self._covariance(catalogue, choices, steady, flows)
        value = steady + self._level + covariance @ self._weights
        if optimism:
            squares, taken = flows**2, catalogue.measures.taken[choices[:, -1]].sum(axis=1)
            prior = _LEVEL**2 + _JOINT**2 + _EACH_PART**2 + (_STEADY * steady) ** 2
            prior += _WEIGHT**2 * squares[:, :-1].sum(axis=1)
            prior += _MEASURE_BY_PART**2 * taken * squares.sum(axis=1)
            prior += sum(t.variance[rows] for t, rows in zip(likeness, choices.T, strict=True))
            variance = prior - ((covariance @ self._whiten.T) ** 2).sum(axis=1)
            value -= optimism * self._scale * np.sqrt(np.maximum(variance, 0.0))
        return np.maximum(np.exp(value) - self._floor, 0.0)

    def _likeness_of(self, catalogue: Catalogue) -> list[_Likeness]:
        """For each part's table, and then the measures'. Catalogues share their tables."""
        tables: list[PickTable | MeasureTable] = [*catalogue.parts, catalogue.measures]
        for part, table in enumerate(tables):
            if id(table) not in self._compared:  # it is kept, so that no other can take its id
                self._compared[id(table)] = table, self._compare(part, table)
        return [self._compared[id(table)][1] for table in tables]

    def _compare(self, part: int, table: PickTable | MeasureTable) -> _Likeness:
        if isinstance(table, MeasureTable):
            counts, both = table.taken.sum(axis=1), table.taken @ self._known_taken.T
            differing = counts[:, None] + self._known_taken.sum(axis=1) - 2 * both
            rest = np.maximum(self._rest + table.conductance, 0.02 * self._rest)
            apart = _MEASURE_APART**2 * differing
            return _Likeness(_MEASURE**2 * both, apart, _MEASURE**2 * counts, rest)
        (trend, place), known = self._features(part, table), self._known[part]
        squared = (place**2).sum(axis=1)[:, None] + (known.place**2).sum(axis=1)
        squared, share = np.maximum(squared - 2 * place @ known.place.T, 0.0), self._shares[part]
        smooth = _EACH_PART**2 * share * _matern(squared / _EACH_REACH**2)
        variance = (trend**2).sum(axis=1)
        return _Likeness(
            trend @ known.trend.T + smooth, share * squared, variance, table.conductance
        )

    def _features(self, part: int, table: PickTable) -> _Features:
        # The root of the conductance spreads thin and thick insulation about evenly.
        root = np.sqrt(table.conductance / self._bare[part])[:, None]
        # Materials and positions differ only as far as there is any insulation.
        kind = (1 - root) * self._offsets[part][table.offer]
        storage = table.storage[:, None] * self._stores[part][table.offer]
        weight = np.sqrt(self._shares[part])
        trend = _OWN_SLOPE * weight * root, _KIND * weight * kind, _STORAGE * storage
        place = root, kind, _STORAGE_APART * storage
        return _Features(np.concatenate(trend, axis=1), np.concatenate(place, axis=1))

    def _flows(self, likeness: list[_Likeness], choices: np.ndarray) -> tuple[Array, Array]:
        """The logarithm of the conductance against the house as given, and each table's share."""
        pairs = zip(likeness, choices.T, strict=True)
        flows = np.array([table.conductance[rows] for table, rows in pairs])
        total = flows.sum(axis=0)
        return np.log(total / self._whole), (flows / total).T

    def _covariance(
        self, catalogue: Catalogue, choices: np.ndarray, steady: Array, flows: Array
    ) -> Array:
        """[package, trial]: a linear trend, a smooth term for each part, and one for them all."""
        covariance = _WEIGHT**2 * flows[:, :-1] @ self._known_flows[:, :-1].T + _LEVEL**2
        covariance += _STEADY**2 * steady[:, None] * self._known_steady
        joint = np.zeros(covariance.shape)
        for table, rows in zip(self._likeness_of(catalogue), choices.T, strict=True):
            covariance += table.covariance[rows]
            joint += table.squared_distance[rows]
        if self._known_taken.size:
            # A light roof does little once the roof is insulated, and shade then counts for more.
            both = catalogue.measures.taken[choices[:, -1]] @ self._known_taken.T
            covariance += _MEASURE_BY_PART**2 * both * (flows @ self._known_flows.T)
        return covariance + _JOINT**2 * _matern(joint / _JOINT_REACH**2)


def _matern(squared_distance: Array) -> Array:
    """Matérn's correlation of order 5/2."""
    scaled = np.sqrt(5 * squared_distance)
    return (1 + scaled + scaled**2 / 3) * np.exp(-scaled)


def _stores_of(part: Part) -> Array:
    """[offer, way] 1 for the way in which it stores heat: in a position, and melting or not."""
    ways = [
        (offer.label["position"], offer.insulation.insulant.melting_range)
        if stored_heat(offer)
        else None
        for offer in part.offers
    ]
    distinct = [way for way in dict.fromkeys(ways) if way]
    return np.array([[way == each for each in distinct] for way in ways], dtype=float)


def _offsets_of(part: Part) -> Array:
    """[offer, coordinate]: how far apart a part's offers are when their resistances are equal."""
    columns = []
    for key, apart in _APART.items():
        values = list(dict.fromkeys(offer.label[key] for offer in part.offers))
        sizes = [apart if o.insulation.is_linear else _APART_IF_NONLINEAR for o in part.offers]
        if len(values) > 1:
            for value in values:
                columns.append(np.where([o.label[key] == value for o in part.offers], sizes, 0.0))
    return np.array(columns).reshape(len(columns), len(part.offers)).T
