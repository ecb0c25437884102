"""Audits and repairs the glyph names in font files."""

import importlib

from ._native import VERSION, Error

__version__ = VERSION

# These are imported on first use, so that the command does not wait for them. `__init__.pyi` has their types.
_MODULES = {
    "._functions": ["FontWarning", "check", "decode", "fix", "fix_in_place", "glyph_name", "plan", "proof", "rename"],
    "._options": ["Options"],
    "._results": ["Cluster", "Finding", "Kept", "Location", "NewCodePoints", "Plan", "Proof", "Rename", "Share"],
}

__all__ = ["Error"]
__all__ += [name for names in _MODULES.values() for name in names]


def __getattr__(name: str) -> object:
    for module, names in _MODULES.items():
        if name in names:
            return globals().setdefault(name, getattr(importlib.import_module(module, __name__), name))
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> "list[str]":
    return [*__all__, "__version__"]
