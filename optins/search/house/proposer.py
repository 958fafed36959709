"""Choosing the next package to simulate, from a model of the energy cost."""

import itertools
from collections.abc import Iterator, Sequence
from functools import cached_property, partial

import numpy as np

from optins.core.timeline import Array
from optins.search.house.catalogue import (
    Catalogue,
    PickTable,
    every_set,
    kinds_of,
    measure_sets,
    stored_heat,
)
from optins.search.house.moves import Cost, Moves
from optins.search.house.regression import EnergyModel
from optins.search.package import THINNEST_WORTH_SHOWING_M, Package, Pick, Pricing, Trial

# The search goes on while the model expects to save this share of the cost, which pins a thickness
# to about 1 %; or while some package could save the second, if the model were this many standard
# deviations out.
_EXPECTED_GAIN = 3e-5
_POSSIBLE_GAIN = 3e-4
_OPTIMISM = 3.0
# One of the many points of a front settles for less, and is modelled on the trials nearest in cost.
_ROUGH_GAINS = 1e-4, 1e-3
_ROUGH_TRIALS = 70
_NOTABLE = 0.6  # of a bare part's conductance, to which a first try of it should cut it
_NOTABLE_STORAGE = 0.4  # or else what that try should store


class PackageProposer:
    """Proposes the model's cheapest package, and then those that only might be cheaper."""

    def __init__(self, pricing: Pricing, *, rough: bool = False) -> None:
        """A `rough` search is one of many, and may be given trials that break its limits."""
        self._pricing, self._rough = pricing, rough
        self._kinds = [kinds_of(part) for part in pricing.problem.parts]

    @cached_property
    def _catalogue(self) -> Catalogue:
        return Catalogue.of(self._pricing)

    @cached_property
    def _lists_every_set(self) -> bool:
        return every_set(self._pricing) is not None

    def next_package(self, trials: Sequence[Trial]) -> Package | None:
        """What to simulate after these trials; None once no package is likely to beat the best."""
        pricing, tried = self._pricing, {trial.package for trial in trials}
        if pricing.least not in tried:
            return pricing.least
        if not (pricing.problem.parts or pricing.problem.measures):
            return None
        allowed = [trial for trial in trials if pricing.allows(trial.package)]
        best = min(allowed, key=lambda trial: trial.cost)
        likely, possible = _ROUGH_GAINS if self._rough else (_EXPECTED_GAIN, _POSSIBLE_GAIN)
        if self._rough:
            trials = _most_telling(trials, best)
        energy = np.array([trial.cost - trial.insulation_cost for trial in trials])
        listed = Catalogue.listing(pricing, [trial.package for trial in trials])
        origins = best.package, pricing.least, allowed[-1].package
        if not self._lists_every_set:
            self._catalogue = self._catalogue.around(pricing, origins)
        model, catalogue = EnergyModel(pricing.problem, listed, energy), self._catalogue
        moves = Moves(catalogue, pricing.most_to_spend)
        expected, optimistic = (partial(_total, model, optimism) for optimism in (0.0, _OPTIMISM))

        # A fitting cost gives the model several valleys, so it is descended from several places.
        starts = {catalogue.nearest(pricing, package) for package in origins}
        cost, floor = min(moves.descend(start, expected) for start in starts)
        package = catalogue.package(floor)
        if (budget := pricing.problem.total_budget) is not None:
            cost, package = self._spending_the_rest(package, budget, expected)
        if package not in tried and cost < best.cost - likely * abs(best.cost):
            return package
        cost, choice = moves.best_move(floor, optimistic)
        package, worthwhile = catalogue.package(choice), best.cost - possible * abs(best.cost)
        if package not in tried and cost < worthwhile:
            return package
        for cost, package in self._with_other_measures(best.package, expected, optimistic):
            if package not in tried and cost < worthwhile:
                return package
        unproven = self._unproven(best, tried, optimistic) or self._unproven_measure(best, tried)
        if unproven or self._rough:
            return unproven
        if 0 < len(self._storing(best.package)) < len(best.package.picks):
            # Storage in one part leaves little for it to do in another, which may be the better.
            light = (trial for trial in allowed if not self._storing(trial.package))
            lightest = min(light, key=lambda trial: trial.cost, default=best)
            if unproven := self._unproven(lightest, tried, optimistic):
                return unproven
        near = [p for p in self._smoothed_over(best.package) if p not in tried]
        if near := list(filter(pricing.affords, near)):
            listed = Catalogue.listing(pricing, near)
            costs = _total(model, 2 * _OPTIMISM, listed, listed.across)
            return near[int(costs.argmin())] if costs.min() < worthwhile else None
        return None

    def grid(self, count: int) -> list[Package]:
        """At most `count` packages, evenly spread, starting with the least insulation."""
        pricing, parts, picks = self._pricing, self._pricing.problem.parts, []
        sets = measure_sets(pricing)
        each = int((count / len(sets)) ** (1 / max(len(parts), 1)) + 1e-9)
        for part in parts:
            sizes = max(each // len(part.spaces), 2)
            picks.append([Pick(n, t) for n, s in part.spaces.items() for t in s.spread(sizes)])
        every = (Package(some, taken) for some in itertools.product(*picks) for taken in sets)
        affordable = filter(pricing.affords, itertools.islice(every, 100 * count))
        return list(dict.fromkeys(map(self.canonical, [pricing.least, *affordable])))[:count]

    def canonical(self, package: Package) -> Package:
        """Adding nothing to a part is one pick, whichever offer a sampler drew with it."""
        pairs = zip(package.picks, self._pricing.least.picks, strict=True)
        return package._replace(picks=tuple(p if p.thickness else least for p, least in pairs))

    def _affordable_with(self, best: Package, measure: int) -> Package | None:
        """The best package with one measure more or fewer; without its insulation if need be."""
        toggled = self._pricing.toggled(best, measure)
        bare = Package(self._pricing.least.picks, toggled.measures)
        return next(filter(self._pricing.affords, (toggled, bare)), None)

    def _unproven_measure(self, best: Trial, tried: set[Package]) -> Package | None:
        """The best package with one measure more or fewer, if that has not been simulated.

        Shade can remove nearly all of a small load, which is far more than the model expects.
        A rough search is content with any trial of the same measures.
        """
        known = {package.measures for package in tried} if self._rough else set()
        for number in range(len(self._pricing.problem.measures)):
            package = self._affordable_with(best.package, number)
            if package is None or package in tried or package.measures in known:
                continue
            if self._pricing.price_of_measures(package.measures) < best.cost:
                return package
        return None

    def _with_other_measures(
        self, best: Package, expected: Cost, optimistic: Cost
    ) -> list[tuple[float, Package]]:
        """For one measure more or fewer, the insulation that then suits, and the least it may cost.

        A measure can stand in for a part's insulation, so that neither change pays alone.
        """
        pricing, found = self._pricing, []
        for number in range(len(pricing.problem.measures)):
            if start := self._affordable_with(best, number):
                catalogue = self._catalogue.with_only(pricing, start.measures)
                moves = Moves(catalogue, pricing.most_to_spend)
                _, floor = moves.descend(catalogue.nearest(pricing, start), expected)
                cost, choice = moves.best_move(floor, optimistic)
                found.append((cost, catalogue.package(choice)))
        return sorted(found)

    def _unproven(self, best: Trial, tried: set[Package], optimistic: Cost) -> Package | None:
        """The best package with another kind of offer for one part, if no trial shows what it does.

        The model may have inferred that from other offers, or from trials in which other parts had
        other kinds. Both can be far further out than it expects.
        """
        pricing, catalogue = self._pricing, self._catalogue
        start, shown = catalogue.nearest(pricing, best.package), self._shown(best.package, tried)
        for part, table in enumerate(catalogue.parts):
            kinds, at = self._kinds[part][table.offer], start[part]
            # Insulation that costs more than all the energy cannot pay, whatever it does.
            dearer = table.insulation_cost - table.insulation_cost[at]
            spent = (
                pricing.investment(best.package.with_pick(part, Pick(0, 0.0))) + table.investment
            )
            possible = table.adds & (dearer < best.cost - best.insulation_cost)
            possible &= spent <= pricing.most_to_spend
            for kind in np.unique(kinds[possible]).tolist():
                if (part, kind) not in shown:
                    rows = _notable(table, np.flatnonzero(possible & (kinds == kind)))
                    choices = np.tile(start, (len(rows), 1))
                    choices[:, part] = rows
                    row = rows[optimistic(catalogue, choices).argmin()]
                    return best.package.with_pick(part, table.pick(row))
        return None

    def _smoothed_over(self, best: Package) -> Iterator[Package]:
        """The changes to one part of the best where the cost can bend more sharply than the model.

        A bare part gets the thinnest of each offer, which can pay where a thick layer keeps in too
        much heat. A melting layer in steps or boards gets the next size each way: once it holds a
        day's heat, more of it soon stops helping.
        """
        for index, (part, offer, size) in enumerate(self._pricing.chosen(best)):
            table, number = self._catalogue.parts[index], best.picks[index].offer
            if not size:
                rows = np.flatnonzero(table.thickness >= THINNEST_WORTH_SHOWING_M)
                rows = rows[np.unique(table.offer[rows], return_index=True)[1]]
            elif offer.insulation.insulant.latent_heat and (
                part.spaces[number].step or part.spaces[number].listed
            ):
                own = np.flatnonzero(table.offer == number)
                at = int(np.abs(table.thickness[own] - size).argmin())
                rows = own[max(at - 1, 0) : at + 2]
            else:
                continue
            yield from (best.with_pick(index, table.pick(row)) for row in rows.tolist())

    def _shown(self, best: Package, tried: set[Package]) -> set[tuple[int, int | None]]:
        """The parts and kinds that a trial has shown alone, in a house like the best package's."""
        own = self._kinds_in(best)
        shown = set(enumerate(own))
        # Heat that is stored in one part can reverse what insulation does in another.
        storing = self._storing(best)
        for kinds in {*map(self._kinds_in, tried)}:
            changed = [
                (n, kind)
                for n, kind in enumerate(kinds)
                if kind != own[n] and (kind is not None or n in storing)
            ]
            if self._rough:  # it is content with any trial, unless of several bare parts
                shown |= {(n, kind) for n, kind in changed if own[n] is not None}
                changed = [(n, kind) for n, kind in changed if own[n] is None]
            if len(changed) == 1:
                shown.add(changed[0])
        return shown

    def _storing(self, package: Package) -> list[int]:
        """The parts to which a package adds something that stores heat."""
        chosen = enumerate(self._pricing.chosen(package))
        return [index for index, (_, offer, size) in chosen if size and stored_heat(offer)]

    def _kinds_in(self, package: Package) -> tuple[int | None, ...]:
        """The kind of offer that each part gets; None if it is left bare."""
        pairs = zip(self._kinds, package.picks, strict=True)
        return tuple(int(kinds[pick.offer]) if pick.thickness else None for kinds, pick in pairs)

    def _spending_the_rest(
        self, package: Package, budget: float, expected: Cost
    ) -> tuple[float, Package]:
        """The package's expected cost; or a lower one, if one part takes what its budget leaves."""
        pricing, options = self._pricing, [package]
        for index, (part, pick) in enumerate(
            zip(pricing.problem.parts, package.picks, strict=True)
        ):
            space = part.spaces[pick.offer]
            if pick.thickness > 0 and not (space.step or space.listed):
                others = pricing.investment(package) - pricing.price(index, pick)
                thickest = part.offers[pick.offer].quote.thickest_for((budget - others) / part.area)
                size = max(space.piece_of(pick.thickness).snap(thickest - 1e-9), pick.thickness)
                options.append(package.with_pick(index, Pick(pick.offer, size)))
        listed = Catalogue.listing(pricing, options)
        costs = expected(listed, listed.across)
        return float(costs.min()), options[int(costs.argmin())]


def _notable(table: PickTable, rows: np.ndarray) -> np.ndarray:
    """Of these rows, not the very thinnest, which would show nothing."""
    conductance, storage = table.conductance[rows], table.storage[rows]
    is_notable = (conductance <= _NOTABLE * table.conductance.max()) | (storage >= _NOTABLE_STORAGE)
    return np.asarray(rows[is_notable | (conductance == conductance.min())])


def _most_telling(trials: Sequence[Trial], best: Trial) -> list[Trial]:
    """The trials nearest to the best in cost, and the latest, whose lessons must not be lost."""
    nearest = sorted(trials, key=lambda trial: abs(trial.cost - best.cost))
    latest = trials[-_ROUGH_TRIALS // 2 :]
    return list(dict.fromkeys([best, trials[0], *latest, *nearest]))[:_ROUGH_TRIALS]


def _total(model: EnergyModel, optimism: float, catalogue: Catalogue, choices: np.ndarray) -> Array:
    bought = sum(t.insulation_cost[choices[:, part]] for part, t in enumerate(catalogue.parts))
    bought += catalogue.measures.cost[choices[:, -1]]
    return model.cost(catalogue, choices, optimism) + bought
