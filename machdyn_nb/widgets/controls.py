"""What a student can set on a panel. The panel's function gets each value in SI."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from decimal import Decimal
from typing import Any

import ipywidgets
import traitlets

from machdyn_nb.errors import InputError
from machdyn_nb.units import factor
from machdyn_nb.widgets._style import make

__all__ = ["Choice", "Slider", "Toggle"]


class _QuietSlider(ipywidgets.FloatSlider):
    """Does not echo each value back to the browser, which would put a message before each frame."""

    value = traitlets.CFloat(0.0).tag(sync=True, echo_update=False)


@dataclass(frozen=True)
class Slider:
    """A number between two ends. ``low``, ``high``, ``default`` and ``step`` are in ``unit``.

    The label defaults to the argument's name, and the step to a round hundredth of the range.
    With no unit and an ``int`` for a step, the function gets a whole number.
    """

    low: float
    high: float
    default: float
    unit: str = ""
    _: KW_ONLY
    step: float | None = None
    label: str = ""

    def __post_init__(self) -> None:
        factor(self.unit)
        if self.low >= self.high:
            raise InputError("high", self.high, f"it must be above low, which is {self.low}")
        if not self.low <= self.default <= self.high:
            raise InputError("default", self.default, f"it must be {self.low} to {self.high}")
        if self.step is not None and self.step <= 0:
            raise InputError("step", self.step, "it must be greater than zero")

    def settings(self) -> list[Any]:
        """Return every position of the slider, in its unit."""
        step = self._step()
        count = math.floor((self.high - self.low) / step + 1e-9)
        return [round(self.low + index * step, 12) for index in range(count + 1)]

    def _step(self) -> float:
        if self.step is not None:
            return self.step
        span = self.high - self.low
        power = math.floor(math.log10(span / 50))
        steps = [float(f"{digit}e{p}") for p in (power, power - 1) for digit in (5, 2, 1)]
        # The coarsest step on which the default and the far end both lie.
        for step in steps:
            marks = (span / step, (self.default - self.low) / step)
            if marks[0] >= 50 and all(abs(mark - round(mark)) < 1e-6 for mark in marks):
                return step
        return steps[-1]

    def _argument(self, setting: Any) -> Any:
        if isinstance(self.step, int) and not self.unit and float(self.low).is_integer():
            return round(setting)
        return round(setting, 12) * factor(self.unit)

    def _widget(self, label: str) -> Any:
        numbers = (self._step(), self.low, self.default)
        places = max(0, *(-int(Decimal(f"{n:g}").as_tuple().exponent) for n in numbers))
        return make(
            _QuietSlider,
            description=f"{label}\N{NO-BREAK SPACE}({self.unit})" if self.unit else label,
            min=self.low,
            max=self.high,
            value=self.default,
            step=self._step(),
            readout_format=f".{places}f",
        )


@dataclass(frozen=True)
class Toggle:
    """A tick box."""

    default: bool = False
    _: KW_ONLY
    label: str = ""

    def settings(self) -> list[Any]:
        """Return both states."""
        return [False, True]

    def _argument(self, setting: Any) -> Any:
        return setting

    def _widget(self, label: str) -> Any:
        return make(ipywidgets.Checkbox, description=label, value=self.default, indent=False)


class Choice:
    """One of several options: a list of names, or a mapping from each name to its value."""

    def __init__(
        self, options: Sequence[Any] | Mapping[str, Any], default: Any = None, *, label: str = ""
    ) -> None:
        named = options.items() if isinstance(options, Mapping) else ((o, o) for o in options)
        self.options = {str(name): value for name, value in named}
        if not self.options:
            raise InputError("options", options, "give at least one option")
        self.default = next(iter(self.options)) if default is None else str(default)
        self.label = label
        if self.default not in self.options:
            raise InputError("default", default, f"choose one of {', '.join(self.options)}")

    def settings(self) -> list[Any]:
        """Return the name of every option."""
        return list(self.options)

    def _argument(self, setting: Any) -> Any:
        return self.options[setting]

    def _widget(self, label: str) -> Any:
        options = self.settings()
        return make(ipywidgets.Dropdown, description=label, options=options, value=self.default)


Control = Slider | Toggle | Choice
