"""How much insulation a wall, a roof or a house should have.

The names in `__all__` are the public interface; the modules below this one are not. Editors and
type checkers read `__init__.pyi`, which scripts/write_reference.py makes from this file.
"""

from importlib import import_module
from typing import Any

from optins._version import __version__ as __version__

# Each name is imported on first use: numba, pandas and Optuna together take seconds.
_MODULES = {
    "api.advice": ("advise",),
    "api.envelope": ("optimize_envelope",),
    "api.house": ("optimize_house", "simulate_house"),
    "api.objective": ("Objective",),
    "api.optimization": ("optimize",),
    "api.simulation": ("simulate", "sweep"),
    "api.weather": ("read_weather",),
    "batch.run": ("run",),
    "construction.layers": ("Construction", "Layer"),
    "construction.materials": ("Material",),
    "errors": ("InputError", "OptinsError", "SolverError", "StorageError"),
    "results": (
        "AdvisedJobRow",
        "Envelope",
        "FrontRow",
        "HomeAdvice",
        "HomeRow",
        "HouseLoads",
        "HouseOptimum",
        "HouseUncertainty",
        "JobRow",
        "Loads",
        "MeasureRow",
        "NoteRow",
        "Optimum",
        "PackageRow",
        "PartRow",
        "RankingRow",
        "RuledOutRow",
        "SurfaceRow",
        "Uncertainty",
        "WholeSurface",
    ),
    "search.sampler": ("SurrogateSampler",),
    "weather.cities": ("city_weather",),
    "weather.year": ("Site", "Weather"),
}

__all__ = sorted(["__version__", "figures", *(n for names in _MODULES.values() for n in names)])


def __getattr__(name: str) -> Any:
    if name in ("figures", "errors"):
        return import_module(f"optins.{name}")
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f"optins.{module}"), name)
    raise AttributeError(f"module 'optins' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
