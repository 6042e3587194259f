"""Writes the simple LaTeX of a question as HTML, since a report may load no script."""

import re
import unicodedata
from html import escape

_SIGNS = {
    "times": "×", "cdot": "·", "approx": "≈", "le": "≤", "ge": "≥", "pm": "±", "sum": "Σ",
    "sqrt": "√", "circ": "°", "left": "", "right": "", ",": " ", ";": " ", " ": " ", "%": "%",
    "lambda": "λ", "varphi": "φ", "varepsilon": "ε",
}  # fmt: skip
_FUNCTIONS = ("sin", "cos", "tan", "ln", "log", "exp", "max", "min")


def _command(found: re.Match[str]) -> str:
    name = found[1]
    if name in _FUNCTIONS:
        return f" {name} "
    try:
        case = "CAPITAL" if name[0].isupper() else "SMALL"
        return _SIGNS[name] if name in _SIGNS else unicodedata.lookup(f"GREEK {case} LETTER {name}")
    except KeyError:
        return found[0]


def _formula(latex: str) -> str:
    text = re.sub(r"\\(?:text|mathrm)\{([^{}]*)\}", r"{\1}", latex)
    text = re.sub(r"\\([A-Za-z]+|.)", _command, text).replace("-", "−")
    for mark, tag in (("_", "sub"), (r"\^", "sup")):
        text = re.sub(mark + r"(?:\{([^{}]*)\}|(.))", rf"<{tag}>\1\2</{tag}>", text)
    text = re.sub(r"√\{([^{}]*)\}", r"√(\1)", text)
    return f"<i>{re.sub('[{}]', '', text)}</i>"


def maths_as_html(text: str) -> str:
    r"""Escape text, and set what lies between dollar signs.

    >>> maths_as_html(r"Find $\omega_n^2 < k/m$.")
    'Find <i>ω<sub>n</sub><sup>2</sup> &lt; k/m</i>.'
    """
    runs = escape(text, quote=False).split("$")
    return "".join(_formula(run) if index % 2 else run for index, run in enumerate(runs))
