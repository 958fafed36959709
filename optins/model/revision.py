"""Which code made a result, so that no cache or study mixes the results of two releases."""

from functools import cache

from optins.core.fingerprints import fingerprint, source_digest

_PACKAGES = (
    "core", "weather", "solver", "construction", "importers", "model", "economics", "search",
)  # fmt: skip


@cache
def code_revision() -> str:
    """A hash that changes with any code that can change a load, a cost or a search."""
    packages = (f"optins.{name}" for name in _PACKAGES)
    return fingerprint(source_digest(*packages))
