"""One palette for the course: Okabe and Ito's colours, which colour-blind readers tell apart."""

__all__ = [
    "BLUE", "GREEN", "GREY", "INK", "ORANGE", "PALE", "PURPLE", "RED", "SERIES", "SKY", "STEEL",
    "WHITE", "tint",
]  # fmt: skip

BLUE = "#0072b2"
RED = "#d55e00"
GREEN = "#008a65"
ORANGE = "#c98600"
PURPLE = "#b0568a"
SKY = "#3f9fd8"
INK = "#22262b"
GREY = "#6f7780"
STEEL = "#ccd3da"
PALE = "#edf0f3"
WHITE = "#ffffff"

SERIES = (BLUE, RED, GREEN, PURPLE, ORANGE, SKY, INK, GREY)


def tint(color: str, strength: float = 0.25) -> str:
    """Return a light version of a ``#rrggbb`` colour, for fills that labels can sit on."""
    channels = (round(255 - strength * (255 - value)) for value in bytes.fromhex(color[1:]))
    return "#" + bytes(channels).hex()
