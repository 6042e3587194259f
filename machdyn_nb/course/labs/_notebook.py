"""What a lab notebook calls."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from IPython.core.getipython import get_ipython
from IPython.display import display

from machdyn_nb.course.labs import _cards
from machdyn_nb.course.labs._desk import Desk
from machdyn_nb.course.labs._rig_panel import RigPanel
from machdyn_nb.course.labs._spec import find_lab
from machdyn_nb.widgets import Panel


class LabBook:
    """One lab, open in a notebook. Each method shows one card.

    Parameters
    ----------
    name
        The lab's name or number, such as ``"05_helical_spring"`` or ``"5"``.
    class_key
        A class key to fill in for the student.
    folder
        Where the work is saved.
    """

    def __init__(
        self, name: str, *, class_key: str = "", folder: str | os.PathLike[str] = "my_lab_work"
    ) -> None:
        self._desk = Desk(find_lab(str(name)), Path(folder).resolve())
        self._class_key = class_key
        self._made: dict[str, Any] = {}

    def _show(self, title: str, build: Callable[[], Any]) -> Any:
        # Running a cell again shows the same card, so that there is never a stale twin.
        if title not in self._made:
            self._made[title] = build()
        card = self._made[title]
        if get_ipython():
            text = {"text/plain": f"{title}. Choose Run ▸ Run All Cells to see it."}
            display(card._repr_mimebundle_() | text, raw=True)
        return card

    def sign_in(self) -> None:
        """Ask who is working, or take up saved work or a downloaded report."""
        self._show("Sign in", lambda: _cards.sign_in(self._desk, self._class_key))

    def rig(self) -> Panel:
        """Show the rig's dimensions, and the simulated rig."""
        self._show("Your rig", lambda: _cards.rig_data(self._desk))
        return self._show("Simulated rig", lambda: RigPanel(self._desk))

    def trace(self) -> None:
        """Take a recorded trace, and turn it into a row of the table."""
        self._show("Your own trace", lambda: _cards.trace(self._desk))

    def observations(self) -> None:
        """Show the observation table."""
        self._show("Observation table", lambda: _cards.observations(self._desk))

    def calculations(self) -> None:
        """Ask the questions on the student's own readings."""
        self._questions("Your calculations", "C")

    def comparison(self) -> None:
        """Plot theory against experiment, with the per cent errors."""
        self._show("Theory against experiment", lambda: _cards.comparison(self._desk))

    def problems(self) -> None:
        """Ask the tutorial problems, with the student's own numbers."""
        self._questions("Tutorial problems", "P")

    def quiz(self) -> None:
        """Ask the quiz. Choices are saved, and judged only when the report is marked."""
        self._questions("Quiz", "Q")

    def conclusion(self) -> None:
        """Take the written conclusion."""
        self._show("Your conclusion", lambda: _cards.conclusion(self._desk))

    def hand_in(self) -> None:
        """Show what is still to do, and offer the report."""
        self._show("Hand in", lambda: _cards.hand_in(self._desk))

    def _questions(self, title: str, letter: str) -> None:
        self._show(title, lambda: _cards.questions(self._desk, title, letter))
