"""Keyword options, which the native module takes as the configuration's keys with values in TOML."""

from __future__ import annotations

import difflib
import json
import os
from collections.abc import Iterable, Mapping
from typing import Literal, TypedDict

from . import _native

Producer = Literal["names", "xetex"]
Scheme = Literal["aglfn", "uni"]
Severity = Literal["error", "warning", "note"]

_SWITCHES = ("keep_postscript", "rename_private", "trust_cmap")


class Options(TypedDict, total=False):
    """The keys of `glyphlint.toml`, which they beat as the command's flags do. `None` leaves one out."""

    select: str | Iterable[str] | None
    ignore: str | Iterable[str] | None
    levels: Mapping[str, str] | None
    fail_on: Severity | Literal["never"] | None
    max_length: Literal[31, 63] | None
    scheme: Scheme | None
    drawings: bool | None
    names_list: str | os.PathLike[str] | None
    baseline: str | os.PathLike[str] | None
    decisions: str | os.PathLike[str] | None
    keep: str | Iterable[str] | None
    exclude: str | Iterable[str | os.PathLike[str]] | None
    ignores: Iterable[Mapping[str, str | Iterable[str]]] | None
    sources: bool | None
    sources_only: bool | None
    production_names: bool | None
    goadb: str | os.PathLike[str] | Iterable[str | os.PathLike[str]] | None
    glyph_data: str | os.PathLike[str] | Iterable[str | os.PathLike[str]] | None

    config: bool | str | os.PathLike[str] | None
    """The file to read in place of the nearest, or `False` for none."""

    # The flags of the same names.
    keep_postscript: bool | None
    rename_private: bool | None
    trust_cmap: bool | None


def _as_toml(value: object, option: str) -> str:
    if isinstance(value, os.PathLike):
        value = os.fspath(value)
    if isinstance(value, (bool, int, str)):
        return json.dumps(value, ensure_ascii=False)
    if isinstance(value, Mapping):
        entries = (f"{_as_toml(key, option)} = {_as_toml(item, option)}" for key, item in value.items())
        return "{" + ", ".join(entries) + "}"
    if isinstance(value, Iterable):
        return "[" + ", ".join(_as_toml(item, option) for item in value) + "]"
    raise TypeError(f"option `{option}` cannot hold {value!r}")


def read_options(options: Mapping[str, object]) -> _native.Options:
    # A table of a configuration file can be passed on as it is.
    options = {name.replace("-", "_"): value for name, value in options.items()}
    for name in options:
        if name not in Options.__annotations__:
            similar = difflib.get_close_matches(name, Options.__annotations__, n=1)
            hint = f"; did you mean `{similar[0]}`?" if similar else ""
            raise TypeError(f"there is no option `{name}`{hint}")
    given = {name: value for name, value in options.items() if value is not None}
    config = given.pop("config", True)
    if isinstance(config, os.PathLike):
        config = os.fspath(config)
    if not isinstance(config, (bool, str)):
        raise TypeError(f"option `config` is a path or False, not {config!r}")
    switches = {}
    for name in _SWITCHES:
        switch = given.pop(name, False)
        if not isinstance(switch, bool):
            raise TypeError(f"option `{name}` is True or False, not {switch!r}")
        switches[name] = switch
    overrides = [(name.replace("_", "-"), _as_toml(value, name)) for name, value in given.items()]
    return _native.Options(config, overrides, switches)
