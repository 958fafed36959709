"""The whole search for a problem: its study, and what follows from the trials."""

from dataclasses import dataclass
from typing import Any

import optuna
from optuna.storages import BaseStorage

from optins.core.notes import Note
from optins.problem.identity import StudyKey
from optins.problem.problem import Problem
from optins.search import notes
from optins.search.comfort import search_comfort
from optins.search.driver import Driver
from optins.search.house.findings import HouseFindings
from optins.search.house.soil import soil_notes
from optins.search.late_storage import late_storage
from optins.search.package import Binding, Outcome, Package, Pricing, cheapest_trial
from optins.search.plan import Plan
from optins.search.storage import open_storage, quiet_optuna
from optins.search.studies import FRONT_SUFFIX, study_for
from optins.search.surface.findings import SurfaceFindings


@dataclass(eq=False)
class Answer:
    """The best trial, and what else the search found."""

    pricing: Pricing
    best: Outcome
    as_given: Outcome
    n_trials: int
    study: optuna.Study
    notes: list[Note]
    binding: Binding = Binding(cost=None)  # noqa: RUF009 (it is immutable)
    carbon_front: list[Outcome] | None = None
    comfort_front: list[Outcome] | None = None
    uncertainty: dict[str, Any] | None = None
    findings: SurfaceFindings | HouseFindings | None = None  # none for comfort


def find_answer(
    problem: Problem[Any, Any], key: StudyKey, storage: str | BaseStorage | None
) -> Answer:
    """Run or continue the study of `key`, in a storage, at its URL or path, or else in memory.

    The answer is the best trial. What is said around it is simulated outside the study.
    """
    plan = Plan(Pricing(problem))
    if not problem.options.study_name:  # another command may be taking that name for other inputs
        storage = late_storage(storage, [key.name, key.name + FRONT_SUFFIX]) or storage
    with quiet_optuna(), open_storage(storage) as opened:
        answer = (_most_comfortable if problem.for_comfort else _cheapest)(plan, key, opened)
    answer.notes += notes.package_notes(plan.pricing, answer.best, answer.as_given)
    answer.notes += notes.renaming_notes(answer.study.study_name, key.name)
    return answer


def _cheapest(plan: Plan, key: StudyKey, storage: BaseStorage) -> Answer:
    pricing, problem = plan.pricing, plan.pricing.problem
    study = study_for(storage, key, problem.inputs, _axes(pricing)[:1])
    driver = Driver(study, plan)
    driver.search(problem.sampling)
    trials = plan.records(driver.trials)
    best = pricing.outcome(cheapest_trial(trials).package)
    findings: SurfaceFindings | HouseFindings
    if pricing.is_house:
        findings = HouseFindings(pricing, trials, is_sure=plan.next_params(driver.trials) is None)
    else:
        findings = SurfaceFindings(pricing, trials)
    binding = findings.binding()
    said = notes.shortfall_notes(pricing, best.total_cost, findings.least_cost)
    said = said or notes.binding_notes(pricing, binding, best.package)
    if isinstance(findings, HouseFindings):  # one surface's result has `best_insulated`
        said += notes.bare_notes(pricing, best, findings.best_insulating(best.package))
    answer = Answer(pricing, best, pricing.as_given(), len(trials), study, said, binding)
    answer.findings = findings
    answer.notes += soil_notes(pricing, best) if pricing.is_house else []
    if problem.pareto:
        answer.carbon_front = _carbon_front(plan, findings.carbon_front(), key, storage)
    if problem.scenarios:
        answer.uncertainty = findings.uncertainty(best.package, problem.scenarios)
    return answer


def _most_comfortable(plan: Plan, key: StudyKey, storage: BaseStorage) -> Answer:
    pricing, problem = plan.pricing, plan.pricing.problem
    axes = [f"Investment ({problem.currency})", "Discomfort (K h a year)"]
    study = study_for(storage, key, problem.inputs, axes)
    best, front, n_trials, said = search_comfort(plan, study)
    return Answer(pricing, best, pricing.as_given(), n_trials, study, said, comfort_front=front)


def _carbon_front(
    plan: Plan, packages: list[Package], key: StudyKey, storage: BaseStorage
) -> list[Outcome]:
    """Try the packages in a study of cost and carbon. Return their front, cheapest first."""
    pricing, beside = plan.pricing, key._replace(name=key.name + FRONT_SUFFIX)

    def objective(trial: optuna.Trial) -> tuple[float, float | None]:
        outcome = plan.evaluate(trial)
        return outcome.total_cost, outcome.carbon

    study = study_for(storage, beside, pricing.problem.inputs, _axes(pricing))
    Driver(study, plan, objective).try_each(packages)
    if not pricing.is_house:  # each offer has its own front, and another's may beat part of it
        packages = list(dict.fromkeys(each.package for each in plan.records(study.best_trials)))
    return sorted(map(pricing.outcome, packages), key=lambda outcome: outcome.total_cost)


def _axes(pricing: Pricing) -> list[str]:
    per = "" if pricing.is_house else "/m2"
    return [f"Total cost ({pricing.problem.currency}{per})", f"Carbon (kg CO2e{per})"]
