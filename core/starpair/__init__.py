"""Starpair: geodetic astronomy. What is named here is the library's whole public API; docs/library.md describes it."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from starpair.errors import GeometryError, InputError, StarpairError
from starpair.version import __version__

if TYPE_CHECKING:
    from starpair.planning.library import plan, simulate
    from starpair.precision.error_function import error_function, optimum_deg
    from starpair.reduction.library import load, loads, reduce

__all__ = [
    "GeometryError",
    "InputError",
    "StarpairError",
    "__version__",
    "error_function",
    "load",
    "loads",
    "optimum_deg",
    "plan",
    "reduce",
    "simulate",
]

# Each is imported when it is first used, so that a command pays only for what it needs.
_HOMES = {
    **dict.fromkeys(("load", "loads", "reduce"), "reduction.library"),
    **dict.fromkeys(("plan", "simulate"), "planning.library"),
    **dict.fromkeys(("error_function", "optimum_deg"), "precision.error_function"),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
