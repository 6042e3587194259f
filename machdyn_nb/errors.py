"""The one error that impossible input raises."""

from machdyn_nb.units import with_unit

__all__ = ["InputError"]


class InputError(ValueError):
    """An impossible input. The message names the parameter, its value and the reason.

    Parameters
    ----------
    parameter
        The argument at fault, spelled as the caller typed it.
    value
        Its value, in SI if it is a number. None leaves the value out of the message.
    reason
        Why it cannot be, in a student's words.
    unit
        The unit to show a number in.
    also
        Other arguments that share the blame, as in "speed, inertia".

    Examples
    --------
    >>> print(InputError("rod_length", 0.05, "the rod must be longer than the crank", "mm"))
    rod_length = 50 mm: the rod must be longer than the crank.
    """

    def __init__(
        self, parameter: str, value: object, reason: str, unit: str = "", also: str = ""
    ) -> None:
        super().__init__(parameter, value, reason, unit, also)
        self.also = also
        self.parameter, self.value, self.reason, self.unit = parameter, value, reason, unit

    def __str__(self) -> str:
        reason = self.reason if self.reason.endswith((".", "?")) else f"{self.reason}."
        if self.also:
            reason += f" Check {self.also} too."
        if self.value is None:
            return f"{self.parameter}: {reason}"
        if isinstance(self.value, float):
            shown = with_unit(self.value, self.unit) if self.unit else f"{self.value:.6g}"
        else:
            shown = " ".join(repr(self.value).split())
        return f"{self.parameter} = {shown if len(shown) <= 70 else shown[:67] + '...'}: {reason}"
