"""The report that a student hands in: one HTML file that prints well and carries its own data."""

import base64
from html import escape

from machdyn_nb.course.labs._attempt import Attempt
from machdyn_nb.course.labs._charts import comparison_canvas, comparison_html
from machdyn_nb.course.labs._plain_maths import maths_as_html
from machdyn_nb.course.labs._work import FORMAT, Work
from machdyn_nb.course.readings._tables import html_table
from machdyn_nb.errors import InputError
from machdyn_nb.units import with_unit
from machdyn_nb.widgets._canvas import as_png

_STYLE = """
body{font:11pt/1.4 Georgia,serif;color:#111;background:#fff;max-width:180mm;margin:12mm auto;padding:0 4mm}
h1{font-size:17pt;margin:0}h2{font-size:13pt;border-bottom:1px solid #888;margin:16pt 0 6pt;break-after:avoid}
table{border-collapse:collapse;margin:6pt 0}th,td{border:1px solid #aaa;padding:2pt 7pt;text-align:right}
th{background:#eee}img{max-width:100%}img,tr,.question{break-inside:avoid}.question{margin:7pt 0}
.typed{white-space:pre-wrap;overflow-wrap:anywhere;border-left:3px solid #888;padding-left:8pt;margin:3pt 0}
@page{margin:16mm}@media print{body{margin:0}}
"""


def _typed(text: str) -> str:
    return f'<p class="typed">{escape(text) if text.strip() else "<i>Nothing entered.</i>"}</p>'


def _rig(attempt: Attempt) -> str:
    work = attempt.work
    rows = [
        [d.label, f"{work.dimensions.get(d.name, '')} [{d.unit}]".removesuffix(" []")]
        if work.real_rig
        else [d.label, with_unit(attempt.drawn_dimensions[d.name], d.unit)]
        for d in attempt.lab.dimensions
    ]
    return html_table(["Real rig" if work.real_rig else "Simulated rig", "Value"], rows)


def _readings(attempt: Attempt) -> str:
    try:
        return attempt.table.as_html()
    except InputError as error:
        return f"{_typed(attempt.work.readings)}<p>{escape(error.reason)}</p>"


def _comparison(attempt: Attempt) -> str:
    try:
        comparisons = attempt.comparisons()
    except InputError as error:
        return f"<p>{escape(error.reason)}</p>"
    png = as_png(comparison_canvas(comparisons, zoom=2).paint())
    image = f'<img alt="Theory against experiment" src="data:image/png;base64,{base64.b64encode(png).decode()}">'
    return image + "".join(map(comparison_html, comparisons))


def _answers(attempt: Attempt, letter: str) -> str:
    parts = []
    for key, question in attempt.questions.items():
        if key.startswith(letter):
            unit = getattr(question, "unit", "")
            text = maths_as_html(question.question) + (f" [{escape(unit)}]" if unit else "")
            answer = _typed(attempt.work.answers.get(key, ""))
            parts.append(
                f'<div class="question"><b>{key}. {escape(question.title)}</b><br>{text}{answer}</div>'
            )
    return "".join(parts)


def report_html(work: Work) -> str:
    attempt = Attempt(work)
    title = escape(f"Lab {int(work.lab[:2])}: {attempt.lab.title}")
    who = [
        work.name,
        work.enrolment,
        work.class_key or "none",
        work.saved_at[:16].replace("T", " "),
    ]
    sections = {
        "Rig": _rig(attempt),
        "Observations": _readings(attempt),
        "Calculations": _answers(attempt, "C"),
        "Theory against experiment": _comparison(attempt),
        "Tutorial problems": _answers(attempt, "P"),
        "Quiz": _answers(attempt, "Q"),
        "Conclusion": _typed(work.conclusion),
    }
    return "\n".join(
        [
            '<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{title}, {escape(work.enrolment)}</title><style>{_STYLE}</style>",
            f'<script type="application/json" id="{FORMAT}">{work.to_json()}</script>',
            f"</head><body><h1>{title}</h1><p>Dynamics of Machinery</p>",
            html_table(["Name", "Enrolment number", "Class key", "Last entry (UTC)"], [who]),
            *(f"<h2>{heading}</h2>{body}" for heading, body in sections.items()),
            "</body></html>\n",
        ]
    )
