"""`optins.run`."""

import os
from typing import Any

import pandas as pd
from optuna.storages import BaseStorage

from optins.batch.launch import launch

PathLike = str | os.PathLike[str]


def run(
    study_file: PathLike,
    *,
    storage: PathLike | BaseStorage | None = None,
    cache: bool | None = None,
    trials: int | None = None,
    report: PathLike | None = None,
    output: PathLike | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    download: bool | None = None,
) -> pd.DataFrame:
    """Optimise every case of a study file; one row for each, in the file's order.

    The columns are the options that vary, the attributes of `Optimum` or `HouseOptimum`, and
    `error`, which is empty unless the case failed. A study of homes is advised on instead, and has
    the columns that docs/guides/studies.md lists.

    Parameters
    ----------
    study_file
        A TOML file of options, or a CSV or xlsx sheet of homes: see docs/guides/studies.md.
    storage, cache, trials, report, output, download
        As for `optimize`. They override the file's. Without a `storage` in either, nothing is kept.
    jobs : int, default every core if the study is large enough to repay starting them
        The number of processes.
    scheduler : str, optional
        The address of a Dask cluster to run on.
    """
    overrides: dict[str, Any] = {"storage": storage, "cache": cache, "trials": trials}
    overrides["download"] = download
    return launch(study_file, jobs, scheduler, report=report, output=output, **overrides).frame()
