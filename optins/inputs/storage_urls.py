"""A storage's address, and how to show it. Importing this loads neither Optuna nor SQLAlchemy."""

from pathlib import Path
from typing import Any
from urllib.parse import quote

from optins.errors import InputError


def sqlite_path(storage: object) -> Path | None:
    """The SQLite file of a storage that was given as a path, and not as a URL."""
    is_path = isinstance(storage, str) and "://" not in storage
    return Path(str(storage)).expanduser().absolute() if is_path else None


def storage_url(storage: str) -> Any:
    """The SQLAlchemy URL of a storage that was given as a URL or as the path of a SQLite file."""
    from sqlalchemy import engine, exc  # half a second, which a search in memory need not spend

    if path := sqlite_path(storage):
        return engine.URL.create("sqlite", database=str(path))
    try:
        url = engine.make_url(storage)
    except (exc.ArgumentError, ValueError):
        url = None
    # An @ or / in a password would leave the rest of it in the host or the path, and so on show.
    if url is None or ("sqlite" not in url.drivername and "@" in f"{url.host}{url.database}"):
        raise InputError(
            "The storage is not a URL. Write one like sqlite:///studies.db, and in a password "
            "write @ as %40 and / as %2F."
        )
    return url


def describe_storage(storage: object) -> str | None:
    """The storage's URL without any password; None for a storage that has no URL."""
    if not isinstance(storage, str):
        return None
    if path := sqlite_path(storage):
        return "sqlite:///" + quote(str(path), safe=" +/")  # as SQLAlchemy writes it
    url = storage_url(storage)
    secrets = [key for key in url.query if "password" in key.lower() or key.lower() == "pwd"]
    return url.difference_update_query(secrets).render_as_string(hide_password=True)
