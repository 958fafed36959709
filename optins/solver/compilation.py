"""How the kernels are compiled by numba and kept on disk."""

import threading
from collections.abc import Callable
from contextlib import ExitStack, suppress
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.core.compiler_lock import global_compiler_lock

from optins.core import compiling

_Kernel = TypeVar("_Kernel", bound=Callable[..., Any])

# Kernels allocate nothing, so reference counting is off: it costs more than a small wall's step.
# Contraction allows fused multiply-adds; the other fast-math flags would hide a NaN.
_OPTIONS: dict[str, Any] = {"error_model": "numpy", "fastmath": {"contract"}, "_nrt": False}


def kernel(function: _Kernel) -> _Kernel:
    """A compiled function that only other compiled functions call.

    It is always inlined: a call would copy the descriptors of all its arrays at every step.
    """
    options = _OPTIONS | {"forceinline": True, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(_Kernel, numba.njit(**options)(function))


class _Announcement(event.Listener):
    """Announces a variant from when numba starts to compile it until `shown` is closed."""

    def __init__(self, variant: str, shown: ExitStack) -> None:
        self._variant, self._shown = variant, shown
        self._said = not variant

    def on_start(self, event: Any) -> None:
        if not self._said:
            self._shown.enter_context(compiling.announcement(self._variant))
        self._said = True

    def on_end(self, event: Any) -> None:
        pass


def _load_without_compiler(dispatcher: Any, signature: tuple[Any, ...]) -> None:
    """Load stored machine code, if there is any, without importing numba's whole compiler.

    numba's own way first registers all that it can compile, which takes 0.2 s and imports scipy.
    This uses a private method of its cache. If that changes, `compile` does the loading instead.
    """
    with suppress(Exception), global_compiler_lock:
        stored = dispatcher._cache._load_overload(signature, dispatcher.targetctx)  # noqa: SLF001
        if stored is not None:
            dispatcher.targetctx.insert_user_function(
                stored.entry_point, stored.fndesc, [stored.library]
            )
            dispatcher.add_overload(stored)


class EntryPoint:
    """A compiled function that Python calls.

    It is kept on disk where possible. A cache that is damaged or cannot be written costs only
    the time to compile.
    """

    def __init__(self, function: Callable[..., None]) -> None:
        self._function = function
        self._compiled: dict[str, Callable[..., None]] = {}
        self.dispatchers: list[Any] = []  # they own the machine code
        self._compiling = threading.Lock()

    def __call__(self, variant: str, *arguments: Any) -> None:
        """`variant` names the arguments' types, which numba is slow to work out.

        Compiling a named variant is announced; a small function can leave the name empty.
        """
        with self._compiling:
            if variant not in self._compiled:
                shown = ExitStack()
                with shown, event.install_listener("numba:compile", _Announcement(variant, shown)):
                    self._compiled[variant] = self._load(tuple(map(numba.typeof, arguments)))
        self._compiled[variant](*arguments)

    def _load(self, signature: tuple[Any, ...]) -> Callable[..., None]:
        try:
            dispatcher = numba.njit(cache=True, nogil=True, **_OPTIONS)(self._function)
            try:
                _load_without_compiler(dispatcher, signature)
                dispatcher.compile(signature)
            except Exception:  # a damaged file raises whatever unpickling happens to meet
                dispatcher.recompile()  # empties the index, so that the next line writes it afresh
                dispatcher.compile(signature)
        except (OSError, RuntimeError):  # no writable folder, or a full disk
            dispatcher = numba.njit(nogil=True, **_OPTIONS)(self._function)
        self.dispatchers.append(dispatcher)
        return cast(Callable[..., None], dispatcher.compile(signature))
