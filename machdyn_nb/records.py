"""Frozen records with named fields, which show in a notebook as a table in course units."""

import dataclasses
import math
from collections.abc import Mapping
from html import escape
from typing import Any, dataclass_transform

import numpy as np

from machdyn_nb.checks import converters_of
from machdyn_nb.errors import InputError
from machdyn_nb.units import with_unit

__all__ = ["Machine", "Record", "Result"]

_MOST_LISTED = 12


def quantity(unit: str = "", label: str = "", *, default: Any = dataclasses.MISSING) -> Any:
    """Declare a field that tables show in ``unit``. The label defaults to the field's name."""
    return dataclasses.field(default=default, metadata={"unit": unit, "label": label})


@dataclass_transform(kw_only_default=True, frozen_default=True, field_specifiers=(quantity,))
class _Frozen:
    def __init_subclass__(cls) -> None:
        dataclasses.dataclass(cls, frozen=True, kw_only=True, eq=False, repr=False)  # type: ignore[call-overload]


class Record(_Frozen):
    """What machines and results share. Only fields declared with ``quantity`` are shown."""

    def rows(self, *names: str) -> dict[str, str]:
        """Return the label and the value, as text, of the named fields, or of all that show."""
        shown = {field.name: field for field in dataclasses.fields(self) if field.metadata}
        rows = {}
        for name in names or shown:
            if name not in shown:
                raise InputError("names", name, f"choose from {', '.join(shown)}")
            value, metadata = getattr(self, name), shown[name].metadata
            if value is not None:
                label = metadata["label"] or name.replace("_", " ").capitalize()
                rows[label] = _describe(value, metadata["unit"])
        return rows

    def __repr__(self) -> str:
        lines = [f"  {label}: {value}" for label, value in self.rows().items()]
        return "\n".join([type(self).__name__, *lines])

    def _repr_html_(self) -> str:
        cell = '<td style="text-align:left">{}</td>'.format
        rows = (f"<tr>{cell(escape(k))}{cell(escape(v))}</tr>" for k, v in self.rows().items())
        return f"<table>{''.join(rows)}</table>"


class Machine(Record):
    """Input data. Fields are checked by their annotations, then together by ``_check``."""

    def __post_init__(self) -> None:
        kind: Any = type(self)
        for name, convert in converters_of(kind).items():
            value = getattr(self, name)
            # A field that defaults to None may be left for _check to work out.
            if value is not None or getattr(kind, name, ...) is not None:
                object.__setattr__(self, name, _locked(convert(name, value)))
        self._check()

    def _check(self) -> None:
        """Raise ``InputError`` if the fields, each possible alone, do not fit together."""

    def replace(self, **changes: Any) -> Any:
        """Return a copy with some fields changed."""
        return dataclasses.replace(self, **changes)


class Result(Record):
    """A solver's answer. Arrays are read-only, and no number is NaN, infinite or complex."""

    def __post_init__(self) -> None:
        for name, value in list(vars(self).items()):
            if isinstance(value, np.generic) or (isinstance(value, np.ndarray) and not value.ndim):
                value = value.item()
            if not _is_real(value):
                # Not an InputError: a solver that gets here has missed a check of its own.
                raise ArithmeticError(f"{type(self).__name__}.{name} is not finite and real.")
            object.__setattr__(self, name, _locked(value))


def _is_real(value: Any) -> bool:
    if isinstance(value, float):
        return math.isfinite(value)
    if isinstance(value, np.ndarray) and value.dtype.kind in "fc":
        return value.dtype.kind == "f" and bool(np.isfinite(value).all())
    if isinstance(value, tuple | Mapping):
        return all(map(_is_real, value.values() if isinstance(value, Mapping) else value))
    return not isinstance(value, complex)


def _locked(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        value = value.view()
        value.flags.writeable = False
    return value


def _describe(value: Any, unit: str) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Mapping):
        return ", ".join(f"{name}: {_describe(item, unit)}" for name, item in value.items())
    if not np.iterable(value):
        return with_unit(value, unit)
    if isinstance(value, np.ndarray) and value.size > _MOST_LISTED:
        return f"{with_unit(value.min(), unit)} to {with_unit(value.max(), unit)}"
    items = [f"({_describe(v, unit)})" if np.ndim(v) else _describe(v, unit) for v in value]
    return ", ".join(items) or "none"
