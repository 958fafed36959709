"""Results as self-contained HTML pages for a client."""

from optins.present.report.advice import advice_page
from optins.present.report.homes import homes_page
from optins.present.report.house import house_page
from optins.present.report.study import study_page
from optins.present.report.surface import surface_page, sweep_page
from optins.results import HomeAdvice, HouseLoads, Loads
from optins.results.homes import Homes
from optins.results.tables import Comparison, Sweep


def page_of(result: Loads | HouseLoads | Sweep | Comparison | Homes, command: str) -> str:
    """A result's report, which ends with the command that gives it again."""
    if isinstance(result, Homes):
        return homes_page(result, command)
    if isinstance(result, Comparison):
        return study_page(result, command)
    if isinstance(result, HomeAdvice):
        return advice_page(result, command)
    if isinstance(result, Sweep):
        return sweep_page(result, command)
    return (
        surface_page(result, command) if isinstance(result, Loads) else house_page(result, command)
    )
