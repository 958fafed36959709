"""The commands. Each imports its heavy libraries only when it runs."""

import os
import re
from contextlib import AbstractContextManager
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

import typer

import optins
from optins.cli.flags import Json, with_options
from optins.cli.home import dashboard_hint, storage_or_default
from optins.cli.terminal import progress_bar, say, say_json, show
from optins.cli.waiting import watching_workers
from optins.errors import InputError
from optins.options import (
    EnvelopeOptions,
    HouseOptions,
    SearchOptions,
    SimulateOptions,
    SweepOptions,
    WeatherOptions,
)
from optins.options.advice import AdviceOptions
from optins.options.house_file import house_options
from optins.present.layout import columns

_MAIN, _STUDY, _LOOK_UP = "Get advice", "Study in depth", "Look things up"

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _print_version(wanted: bool) -> None:
    if wanted:
        say([f"optins {optins.__version__}"])
        raise typer.Exit


def _stored(options: dict[str, Any]) -> dict[str, Any]:
    """The options with the command line's own storage, unless they name another."""
    return options | {"storage": storage_or_default(options["storage"])}


def _answering_first() -> AbstractContextManager[None]:
    from optins.search.late_storage import storing_afterwards  # which imports Optuna

    return storing_afterwards()


def _is_file(source: str) -> bool:
    """Whether a file is meant. A town too may have a stop or a slash: St. Louis, Biel/Bienne."""
    if os.path.isfile(source):  # noqa: PTH113 (Path.is_file raises on a name that is too long)
        return True
    if re.search(r"^[./~]|\\|\.([a-z0-9]{2,4}|[A-Z0-9]{2,4})$", source):  # a path, or an ending
        return True
    if "/" not in source:
        return False
    from optins.weather.places.gazetteer import towns_called

    return not towns_called(source.partition(",")[0])


@app.callback()
def _root(
    version: Annotated[
        bool,
        typer.Option("--version", metavar="", callback=_print_version, help="Print the version."),
    ] = False,
) -> None:
    """How much insulation a house, wall or roof should have. Try: optins advise --city London"""


@app.command(rich_help_panel=_MAIN)
@with_options(AdviceOptions)
def advise(
    file: Annotated[
        str | None,
        typer.Argument(metavar="FILE", help="A house file or HPXML, in place of the typical home."),
    ] = None,
    as_json: Json = False,
    **options: Any,
) -> None:
    """Say what is worth doing to a home, from its town, its kind and its age."""
    from optins.api.advice import advice_on
    from optins.problem.advice.resolve import advised_house

    advised = advised_house(file, options)
    storage = storage_or_default(advised.options.storage)
    with _answering_first():
        show(advice_on(advised, file, options, storage), as_json=as_json)


@app.command(rich_help_panel=_MAIN)
@with_options(HouseOptions)
def house(
    file: Annotated[
        str | None,
        typer.Argument(metavar="FILE", help="A house file in TOML, or HPXML; flags override it."),
    ] = None,
    as_json: Json = False,
    **options: Any,
) -> None:
    """Find what to insulate in a whole house, and how thick."""
    chosen = house_options(file, options)
    if chosen.insulate == ():
        show(optins.simulate_house(file, **options), as_json=as_json)
        return
    options["storage"] = storage_or_default(chosen.storage)
    with _answering_first():
        best = optins.optimize_house(file, **options)
        show(best, dashboard_hint(best.storage), as_json=as_json)


@app.command(rich_help_panel=_MAIN)
@with_options(SearchOptions)
def optimize(as_json: Json = False, **options: Any) -> None:
    """Find the cost-optimal insulation for one surface."""
    with _answering_first():
        best = optins.optimize(**_stored(options))
        show(best, dashboard_hint(best.storage), as_json=as_json)


@app.command(rich_help_panel=_STUDY)
@with_options(SimulateOptions)
def simulate(as_json: Json = False, **options: Any) -> None:
    """Compute the loads of one construction, as given."""
    show(optins.simulate(**options), as_json=as_json)


@app.command(rich_help_panel=_STUDY)
@with_options(SweepOptions)
def sweep(as_json: Json = False, **options: Any) -> None:
    """Tabulate loads and costs against thickness."""
    from optins.api.simulation import sweep_of

    show(sweep_of(SweepOptions.parse(options)), as_json=as_json)


@app.command(rich_help_panel=_STUDY)
@with_options(
    SearchOptions, only=("download", "units", "trials", "storage", "cache", "report", "output")
)
def run(
    study_file: Annotated[
        str, typer.Argument(metavar="FILE", help="A study file in TOML, or a CSV or xlsx of homes.")
    ],
    as_json: Json = False,
    jobs: Annotated[
        int | None, typer.Option(metavar="N", help="Processes. Default: every core, if it pays.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
    **options: Any,
) -> None:
    """Advise on many homes, or optimise every case of a study file. Exits 1 if any failed."""
    from optins.batch.launch import launch

    with watching_workers():
        study = launch(
            study_file,
            jobs,
            scheduler,
            progress_bar,
            default_storage=storage_or_default(options["storage"]),
            **options,
        )
    show(study, as_json=as_json)
    if not all(row.result for row in study.rows):
        raise typer.Exit(1)


@app.command(rich_help_panel=_LOOK_UP)
@with_options(WeatherOptions, "city", "weather")
def weather(
    source: Annotated[str | None, typer.Argument(metavar="FILE_OR_CITY")] = None,
    as_json: Json = False,
    **options: Any,
) -> None:
    """Show what was read from a weather file, what was assumed and what was repaired."""
    from optins.api.weather import describe_weather
    from optins.present.units import units_of
    from optins.present.weather import weather_lines
    from optins.problem.place import weather_of

    if source is None and not (options["latitude"] and options["longitude"]):
        raise InputError("Give a weather file or a city, or `latitude` and `longitude`.")
    chosen = WeatherOptions.parse(
        {"weather" if _is_file(source or "") else "city": source, **options}
    )
    description = describe_weather(weather_of(chosen))
    if as_json:
        say_json(description)
    else:
        say(weather_lines(description, units_of(chosen)))


@app.command(rich_help_panel=_STUDY)
@with_options(EnvelopeOptions, "surface", "orientation", "study_name")
def envelope(as_json: Json = False, **options: Any) -> None:
    """Insulate several surfaces, sharing one budget for the greatest saving."""
    with _answering_first():
        show(optins.optimize_envelope(**_stored(options)), as_json=as_json)


@app.command(rich_help_panel=_LOOK_UP)
def materials(
    as_json: Json = False,
    materials_file: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also list your own.")
    ] = None,
) -> None:
    """List the materials, with their properties and prices."""
    from optins.cli.material_list import material_lines, material_records
    from optins.construction.materials import listed_materials
    from optins.importers.material_files import read_materials

    known = listed_materials(read_materials(materials_file) if materials_file else ())
    if as_json:
        say_json(material_records(known))
    else:
        say(material_lines(known))


@app.command(rich_help_panel=_LOOK_UP)
def constructions(
    as_json: Json = False,
    materials_file: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also list your EnergyPlus model's.")
    ] = None,
) -> None:
    """List the walls, roofs and floors that have a name, with their layers and U-values."""
    from optins.cli.construction_list import construction_lines, construction_records
    from optins.importers.material_files import read_materials

    records = construction_records(read_materials(materials_file) if materials_file else ())
    if as_json:
        say_json(records)
    else:
        say(construction_lines(records))


@app.command(rich_help_panel=_LOOK_UP)
def jobs(
    as_json: Json = False,
    jobs_file: Annotated[
        Path | None, typer.Option(metavar="FILE", help="With your own jobs and prices.")
    ] = None,
) -> None:
    """List the jobs that a builder can do: where each fits, its cost and the source."""
    from optins.cli.job_list import job_lines, job_records
    from optins.jobs.catalogue import known_jobs

    known = known_jobs(jobs_file).values()
    if as_json:
        say_json(job_records(known))
    else:
        say(job_lines(known))


@app.command(rich_help_panel=_LOOK_UP)
def cities(
    words: Annotated[
        list[str] | None,
        typer.Argument(metavar="[NAME_OR_COUNTRY]", help="Only these, such as brazil, BR or york."),
    ] = None,
    as_json: Json = False,
) -> None:
    """List the built-in cities."""
    from optins.weather.cities import cities_matching, list_cities

    known = cities_matching(" ".join(words)) if words else list_cities()
    if as_json:
        say_json([asdict(city) for city in known])
        return
    rows = [["City", "Country", "Latitude", "Longitude", "Mean °C"]]
    for city in known:
        figures = city.latitude, city.longitude, city.mean_temperature
        rows.append([city.name, city.country, *(f"{figure:.1f}" for figure in figures)])
    note = "Their years are synthesised from monthly statistics; --json gives each one's credit."
    say([*columns(rows, text_columns=2), "", note])


@app.command(rich_help_panel=_LOOK_UP)
def cache(
    as_json: Json = False,
    clear: Annotated[bool, typer.Option("--clear", metavar="", help="Empty it.")] = False,
) -> None:
    """Show or clear the cache of loads. Stored studies are never touched."""
    from optins.model.cache import cache_usage, clear_cache

    if clear:
        clear_cache()
    usage = cache_usage()
    if as_json:
        say_json(usage)
    else:
        line = "{entries} entries, {size_mb:.1f} MB of at most {limit_mb:g}, in {folder}"
        say([line.format(**usage)])


@app.command(rich_help_panel=_STUDY)
def dashboard(
    storage: Annotated[
        str | None, typer.Option(metavar="URL", help="As given to optimize, if it was.")
    ] = None,
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 picks a free one.")] = 8080,
) -> None:
    """Open the Optuna dashboard on the stored studies, for this computer only."""
    from optins.cli.dashboard import serve

    serve(storage, port)


@app.command(rich_help_panel=_MAIN)
def serve(
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 picks a free one.")] = 8000,
    jobs: Annotated[
        int | None,
        typer.Option(min=1, max=64, metavar="N", help="Processes. Default: a core each, up to 4."),
    ] = None,
    download: Annotated[
        bool, typer.Option("--download", metavar="", help="Let requests get weather from PVGIS.")
    ] = False,
) -> None:
    """Open optins as a page and an HTTP service, for this computer only."""
    from optins.cli import serving

    serving.serve(port, jobs, may_download=download)
