"""Results as a few readable lines, for a terminal or a notebook."""

from optins.core.notes import Note
from optins.present.advice import advice_lines, advice_notes, advice_table
from optins.present.homes import homes_lines, homes_notes
from optins.present.layout import block, bullets, columns, notebook_table, printed, wrapped
from optins.present.units import UnitSystem, units_of
from optins.present.words import house, jobs, study, surface, surface_choices
from optins.present.words.house_assumptions import house_assumptions
from optins.present.words.house_choices import choice_blocks
from optins.present.words.parts import surface_words
from optins.results import Envelope, HomeAdvice, HouseLoads, HouseOptimum, Loads, Optimum
from optins.results.homes import Homes
from optins.results.tables import Comparison, Sweep

Shown = Loads | HouseLoads | Envelope | Sweep | Comparison
_TERMINAL_WIDTH = 80


def _with_units(result: Shown) -> tuple[Loads | HouseLoads | Sweep | Comparison, UnitSystem]:
    """An envelope is shown as a study, and a study in the units of its first case."""
    if isinstance(result, Envelope):
        result = result._comparison
    if isinstance(result, Comparison):
        return result, units_of(result.rows[0].problem.options)
    problem = result.problem if isinstance(result, Sweep) else result._problem
    return result, units_of(problem.options)


def lines_of(result: Shown | Homes) -> list[str]:
    """The lines that sum a result up."""
    if isinstance(result, Homes):
        return homes_lines(result)
    result, shown = _with_units(result)
    if isinstance(result, Comparison):
        return _study_lines(result, shown)
    if isinstance(result, Sweep):
        return _sweep_lines(result, shown)
    if isinstance(result, HomeAdvice):
        return advice_lines(result, shown)
    if isinstance(result, HouseLoads):
        return _house_lines(result, shown)
    return _surface_lines(result, shown)


def notes_of(result: Shown | Homes) -> list[Note]:
    """Its notes as they are shown, the dangers first."""
    if isinstance(result, Homes):
        return homes_notes(result)
    result, shown = _with_units(result)
    if isinstance(result, Comparison):
        return study.notes_of(result, shown)
    if isinstance(result, HomeAdvice):
        return advice_notes(result, shown)
    if isinstance(result, HouseLoads):
        return house.notes_of(result, shown)
    return surface.notes_of(result, shown)


def as_text(result: Shown) -> str:
    """What `print` shows."""
    return printed(lines_of(result), notes_of(result))


def as_html(result: Shown) -> str:
    """What a notebook shows. It shows a sweep as pandas does."""
    result, shown = _with_units(result)
    if isinstance(result, Comparison):
        title, rows = study.envelope_totals(result, shown)[0], study.case_table(result, shown)[0]
    elif isinstance(result, Loads):
        title, rows = surface.subject(result._problem, shown), surface.answer_rows(result, shown)
    elif isinstance(result, HomeAdvice):
        title, rows = advice_table(result, shown)
    elif isinstance(result, HouseLoads):
        title, rows = house.subject(result, shown), house.work_rows(result, shown)
        rows += ([r[0], " to ".join(r[1:])] for r in house.load_table(result, shown) if r[0])
        rows += house.proof_rows(result, shown)
    return notebook_table(title, rows, notes_of(result))


def _surface_lines(result: Loads, shown: UnitSystem) -> list[str]:
    lines = [surface.subject(result._problem, shown), *block(surface.answer_rows(result, shown))]
    if not isinstance(result, Optimum):
        months = block(surface.month_table(result, shown), text_columns=1)
        return [*lines, *months, "", f"Assumed: {surface.conditions(result._problem, shown)}."]
    return [
        *lines,
        *block(surface_choices.ranking_table(result, shown), title="Ranking"),
        *(f"  {line}" for line in wrapped([surface_choices.ranking_caption(result)])),
        *block(surface_choices.pareto_table(result, shown), title="Cost against carbon"),
        *block(surface_choices.uncertainty_rows(result, shown), title="How sure is it?"),
        "",
        *surface.cost_assumptions(result._problem, shown),
        *surface.caveats([(result._problem.options, vars(result))], shown),
        _study_line(result),
    ]


def _sweep_lines(sweep: Sweep, shown: UnitSystem) -> list[str]:
    options = sweep.problem.options
    part = surface_words(options, shown)
    insulant = f"{part.material(options.material[0].name)} {part.place(options.position)}"
    return [
        f"{surface.subject(sweep.problem, shown)}, with {insulant}",
        *block(surface.sweep_table(sweep, shown), text_columns=0),
        "",
        *surface.cost_assumptions(sweep.problem, shown),
        *surface.caveats(((options, row) for row in sweep.rows), shown),
    ]


def _house_lines(result: HouseLoads, shown: UnitSystem) -> list[str]:
    lines = [
        house.subject(result, shown),
        *block(house.work_rows(result, shown)),
        *block(house.load_table(result, shown), text_columns=1),
        *block(house.proof_rows(result, shown)),
    ]
    for title, table in choice_blocks(result, shown):
        lines += block(table, text_columns=1, title=title)
    for title, remarks in jobs.job_remarks(result, shown):
        lines += "", title, *bullets(remarks)
    if result._problem.options.surfaces:
        lines += block(house.surface_table(result, shown))
    lines += "", *wrapped(house_assumptions(result, shown))
    return [*lines, _study_line(result)] if isinstance(result, HouseOptimum) else lines


def _study_lines(cases: Comparison, shown: UnitSystem) -> list[str]:
    lines, shared = columns(*study.case_table(cases, shown)), study.shared_assumptions(cases, shown)
    shared = wrapped(shared) if cases.of_houses else shared + study.caveats(cases, shown)
    for paragraph in (study.envelope_totals(cases, shown), shared):
        lines += ["", *paragraph] if paragraph else []
    return lines


def _study_line(best: Optimum | HouseOptimum) -> str:
    """Name the result's study on one line. A long name loses its middle, and keeps its hash."""
    trials = "1 trial" if best.n_trials == 1 else f"{best.n_trials} trials"
    name, most = best.study_name, _TERMINAL_WIDTH - len(f"Study:  ({trials})")
    if len(name) > most:
        name = f"{name[: most - 13]}...{name[-10:]}"
    return f"Study: {name} ({trials})"
