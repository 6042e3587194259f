"""Live panels and their controls. This layer knows no mechanics."""

from machdyn_nb.widgets.controls import Choice, Slider, Toggle
from machdyn_nb.widgets.panels import Panel, Picture, panel, picture

__all__ = ["Choice", "Panel", "Picture", "Slider", "Toggle", "panel", "picture"]
