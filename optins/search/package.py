"""A package of insulation and measures, and what it costs."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from optins.construction.insulation import Added
from optins.core.constants import JOULES_PER_KWH, JOULES_PER_MJ
from optins.core.notes import Money
from optins.model.house.insulated import InsulatedHouse
from optins.problem.offer import Offer
from optins.problem.problem import Part, Problem, Year

THINNEST_WORTH_SHOWING_M = 0.01  # of the insulation that lost to none

MeasureSet = tuple[int, ...]  # the numbers of measures that are taken together, rising


class Pick(NamedTuple):
    """What one part gets."""

    offer: int  # among the part's offers
    thickness: float  # [m]


class Package(NamedTuple):
    """A pick for each part, and the measures that are taken with them."""

    picks: tuple[Pick, ...]
    measures: MeasureSet = ()

    def with_pick(self, part: int, pick: Pick) -> "Package":
        return Package((*self.picks[:part], pick, *self.picks[part + 1 :]), self.measures)


class Trial(NamedTuple):
    """A package that was simulated."""

    package: Package
    cost: float
    insulation_cost: float
    has_extra_cost: bool = False  # whether a user's objective added to it


def cheapest_trial(trials: Iterable[Trial]) -> Trial:
    """The trial of least cost. Of those that tie, it is the one that adds least."""
    return min(
        trials,
        key=lambda t: (t.cost, t.insulation_cost, sum(pick.thickness for pick in t.package.picks)),
    )


class Binding(NamedTuple):
    """The limit that keeps the answer from a cheaper one, and what all the limits cost."""

    limit: str | None = None
    cost: float | None = 0.0  # None if what lies beyond them cannot be simulated
    part: Part | None = None  # whose limit it is


@dataclass(frozen=True, eq=False)
class Outcome:
    """The year and the costs of one package. Costs include any price on their carbon."""

    package: Package
    year: Year
    annual_energy_cost: float
    energy_cost: float  # over the whole period, at present worth
    investment: float  # the cash alone
    insulation_cost: float
    carbon: float | None  # [kg CO2e] embodied and emitted; None without an emission factor

    @property
    def total_cost(self) -> float:
        return self.energy_cost + self.insulation_cost

    @property
    def discomfort(self) -> float:
        """[K h] a year."""
        return self.year.discomfort

    def as_trial(self) -> Trial:
        return Trial(self.package, self.total_cost, self.insulation_cost)


class Weights(NamedTuple):
    """What is added to the costs to steer a search along a front, or into a scenario."""

    goods: float = 0.0  # a share of the insulants' price
    carbon: float = 0.0  # money for each kg
    discomfort: float = 0.0  # money for each degree-hour a year


@dataclass(frozen=True, eq=False)
class Pricing:
    """The packages of a problem, and what each costs. None is simulated twice."""

    problem: Problem[Any, Any]
    weights: Weights = Weights()  # noqa: RUF009 (it is immutable)
    _years: dict[Package, Year] = field(default_factory=dict)

    def varied(self, weights: Weights | None = None, **changes: Any) -> "Pricing":
        """The same building and offers under other prices or limits. They share their years."""
        return Pricing(replace(self.problem, **changes), weights or self.weights, self._years)

    @property
    def is_house(self) -> bool:
        """False for one surface, whose figures are for each m2."""
        return isinstance(self.problem.building, InsulatedHouse)

    @cached_property
    def least(self) -> Package:
        """The package that costs least to buy: nothing, if the limits allow that."""
        picks = []
        for index, part in enumerate(self.problem.parts):
            thin = (Pick(n, size) for n, s in part.spaces.items() for size in s.listed or [s.low])
            picks.append(min((self.price(index, pick), pick.thickness, pick) for pick in thin)[2])
        return Package(tuple(picks))

    def chosen(self, package: Package) -> list[tuple[Part, Offer, float]]:
        """Each part, with the offer and the thickness [m] that a package gives it."""
        pairs = zip(self.problem.parts, package.picks, strict=True)
        return [(part, part.offers[pick.offer], pick.thickness) for part, pick in pairs]

    def added(self, package: Package) -> Added:
        """A package's insulation, as the building takes it."""
        return [(offer.insulation, thickness) for _, offer, thickness in self.chosen(package)]

    def rivals(self, measure: int, among: MeasureSet) -> MeasureSet:
        """The other measures of a set that this one excludes."""
        measures = self.problem.measures
        changes = measures[measure].changes.keys()
        return tuple(n for n in among if n != measure and changes & measures[n].changes.keys())

    def toggled(self, package: Package, measure: int) -> Package:
        """The package without a measure that it has; or else with it, in place of its rivals."""
        kept = {*package.measures} - {*self.rivals(measure, package.measures)}
        return Package(package.picks, tuple(sorted(kept ^ {measure})))

    def price(self, part: int, pick: Pick) -> float:
        """The cash that one part's pick takes."""
        priced = self.problem.parts[part]
        return priced.area * float(priced.offers[pick.offer].quote.investment(pick.thickness))

    def price_of_measures(self, measures: MeasureSet) -> float:
        return sum(self.problem.measures[number].price for number in measures)

    def investment(self, package: Package) -> float:
        """The cash that a package takes."""
        prices = [self.price(index, pick) for index, pick in enumerate(package.picks)]
        return sum([*prices, self.price_of_measures(package.measures)], start=0.0)

    def renewals(self, package: Package) -> float:
        """What it costs, at present worth, to do again the jobs that wear out within the period."""
        measures, picks = self.problem.measures, enumerate(self.chosen(package))
        return sum(
            (offer.quote.renewal - 1) * self.price(index, package.picks[index])
            for index, (_, offer, _) in picks
            if offer.quote.renewal != 1
        ) + sum((measures[n].renewal - 1) * measures[n].price for n in package.measures)

    def goods(self, package: Package) -> float:
        """The cash for a package's insulants, without their fitting."""
        return sum(
            part.area * float(offer.quote.investment(size)) - part.area * offer.quote.installation
            for part, offer, size in self.chosen(package)
            if size > 0
        )

    @property
    def most_to_spend(self) -> float:
        """The total budget, with room for rounding; infinite if there is none."""
        budget = self.problem.total_budget
        return float("inf") if budget is None else budget * (1 + 1e-12)

    def affords(self, package: Package) -> bool:
        """Whether a package is within the total budget, if there is one."""
        return self.problem.total_budget is None or self.investment(package) <= self.most_to_spend

    def allows(self, package: Package) -> bool:
        """Whether a package of a looser problem is thick and cheap enough for this one."""
        pairs = zip(self.problem.parts, package.picks, strict=True)
        fits = all(n in part.spaces and size >= part.spaces[n].low for part, (n, size) in pairs)
        return fits and self.affords(package)

    def outcome(self, package: Package) -> Outcome:
        """Simulate and price a package."""
        if package not in self._years:
            self._years[package] = self.problem.building.year(self.added(package), package.measures)
        return self.priced(package, self._years[package])

    def as_given(self) -> Outcome:
        """The building as the user gave it, from which savings are counted."""
        building = self.problem.building
        nothing = Package((Pick(0, 0.0),) * len(self.problem.parts))
        if building.constructions(self.added(nothing)) == building.constructions([]):
            return self.outcome(nothing)  # which was most likely the first trial
        return self.priced(nothing, building.year([], ()))

    def priced(self, package: Package, year: Year) -> Outcome:
        """Price a package whose year has been simulated."""
        tariff, weights = self.problem.tariff, self.weights
        embodied = sum(
            part.area * offer.quote.embodied_carbon * thickness
            for part, offer, thickness in self.chosen(package)
        )
        loads, investment = year.monthly_loads.sum(axis=1), self.investment(package)
        annual, emitted = float(tariff.annual_cost(*loads)), float(tariff.lifetime_carbon(*loads))
        on_use = weights.carbon * emitted + weights.discomfort * year.discomfort
        on_purchase = weights.carbon * embodied + weights.goods * self.goods(package)
        on_purchase += self.renewals(package)
        return Outcome(
            package=package,
            year=year,
            annual_energy_cost=annual,
            energy_cost=annual * tariff.present_worth_factor + on_use,
            investment=investment,
            insulation_cost=investment + embodied * tariff.carbon_price + on_purchase,
            carbon=None if tariff.emission_factor is None else float(embodied + emitted),
        )

    def figures(self, outcome: Outcome) -> dict[str, float]:
        """An outcome under the names that results and stored trials use."""
        unit = JOULES_PER_KWH if self.is_house else JOULES_PER_MJ
        heating, cooling = (outcome.year.monthly_loads.sum(axis=1) / unit).tolist()
        costs = {"insulation_cost": outcome.insulation_cost, "total_cost": outcome.total_cost}
        if self.is_house:
            loads = {"heating_kwh": heating, "cooling_kwh": cooling}
            spent = {"energy_cost": outcome.energy_cost, "investment": outcome.investment}
            return loads | spent | costs
        ((_, offer, thickness),) = self.chosen(outcome.package)
        return {
            "thickness_m": thickness,
            "heating_mj_m2": heating,
            "cooling_mj_m2": cooling,
            "u_value": float(offer.insulation.u_value(thickness)),
            "energy_cost": outcome.energy_cost,
            **costs,
        } | ({} if outcome.carbon is None else {"carbon_kg_m2": outcome.carbon})

    def money(self, amount: float) -> Money:
        """An amount of the problem's money, for a note."""
        return Money(amount, self.problem.currency, per_m2=not self.is_house)
