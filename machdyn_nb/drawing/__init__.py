"""The drawing kit that every plot shares. It knows no mechanics.

A point is a complex number, ``x + 1j * y``, so turning and shifting are plain arithmetic.
"""

from machdyn_nb.drawing import palette, parts
from machdyn_nb.drawing.pen import Pen, polar
from machdyn_nb.drawing.sheets import chart, drawing

__all__ = ["Pen", "chart", "drawing", "palette", "parts", "polar"]
