"""Shows the steps of a sympy derivation, and checks its result against a solver."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from machdyn_nb.errors import InputError
from machdyn_nb.units import factor, with_unit

__all__ = ["Mismatch", "compare", "show"]


class Mismatch(AssertionError):
    """A derived formula and a solver disagree."""


def show(name: Any, expression: Any = None, *, note: str = "") -> None:
    r"""Display one step: ``name = expression``, or a sympy equation by itself.

    ``name`` is LaTeX such as ``r"\omega_n"``, or a sympy expression. ``note`` is plain words.
    """
    latex, plain = _step(name, expression)
    remark = f"&emsp;&emsp;*{note}*" if note else ""
    _display(f"$\\displaystyle {latex}${remark}", plain)


def compare(
    name: Any,
    formula: Any,
    values: Mapping[Any, Any],
    *,
    solver: float,
    unit: str = "",
    tolerance: float = 1e-6,
) -> None:
    """Display a formula, its value and the solver's value side by side.

    Parameters
    ----------
    name
        The quantity's symbol, in LaTeX or as a sympy expression.
    formula
        The sympy expression that was derived.
    values
        The SI value of each of its symbols.
    solver
        The solver's answer in SI.
    unit
        The unit to show both in.
    tolerance
        The relative difference allowed. Values below 10⁻⁹ of ``unit`` count as zero.

    Raises
    ------
    Mismatch
        If the two differ.
    """
    import sympy

    formula = sympy.sympify(formula, strict=True)
    exact = {symbol: sympy.sympify(value, strict=True) for symbol, value in values.items()}
    evaluated = formula.subs(exact).doit().evalf(20)
    if evaluated.free_symbols:
        missing = ", ".join(sorted(map(str, evaluated.free_symbols)))
        raise InputError("values", None, f"give a number for {missing}")
    latex, plain = _step(name, formula)
    derived, solver = complex(evaluated), float(solver)
    allowed = max(tolerance * abs(solver), 1e-9 * factor(unit))
    # Written so that NaN fails.
    if not abs(derived - solver) <= allowed < float("inf"):
        both = [with_unit(value, unit, digits=9) for value in (derived.real, solver)]
        got = "a complex number" if abs(derived.imag) > allowed else both[0]
        raise Mismatch(f"{name}: the formula gives {got} but the solver gives {both[1]}.")
    ours, theirs = with_unit(derived.real, unit, digits=5), with_unit(solver, unit, digits=5)
    cells = [text.replace(" ", "&nbsp;") for text in (ours, f"{theirs} ✓")]
    # A bar would end the table's cell.
    latex = latex.replace(r"\|", r"\Vert ").replace("|", r"\vert ")
    table = (
        "| Formula | Its&nbsp;value | Solver |\n|:--|--:|--:|\n"
        f"| $\\displaystyle {latex}$ | {cells[0]} | {cells[1]} |"
    )
    _display(table, f"{plain}\n  formula: {ours}, solver: {theirs}")


@cache
def _latex_printer() -> Any:
    from sympy.physics.vector.printing import VectorLatexPrinter

    class TextbookPrinter(VectorLatexPrinter):
        """Writes a − b where sympy would write −b + a."""

        def _as_ordered_terms(self, expression: Any, order: Any = None) -> list[Any]:
            terms = super()._as_ordered_terms(expression, order)
            first = next((t for t in terms if not t.could_extract_minus_sign()), terms[0])
            return sorted(terms, key=lambda term: term is not first)

    return TextbookPrinter({"inv_trig_style": "power"})


def _step(name: Any, expression: Any) -> tuple[str, str]:
    sides = [name] if expression is None else [name, expression]
    latex = [side if isinstance(side, str) else _latex_printer().doprint(side) for side in sides]
    return " = ".join(latex), " = ".join(map(str, sides))


def _display(markdown: str, plain: str) -> None:
    from IPython.core.getipython import get_ipython
    from IPython.display import display

    if get_ipython():
        display({"text/markdown": markdown, "text/plain": plain}, raw=True)
    else:
        print(plain)
