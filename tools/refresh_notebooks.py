"""Runs notebooks and stores their text outputs, which nbval compares. Read the diff afterwards.

usage: python -m tools.refresh_notebooks [NAME_PREFIX ...]
"""

import re
import sys
import tempfile
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from tools.notebooks import chosen

METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, 4)
    notebook.metadata = nbformat.from_dict(METADATA)
    with tempfile.TemporaryDirectory() as folder:
        NotebookClient(notebook, record_timing=False, store_widget_state=False).execute(cwd=folder)
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"
        # A panel's code starts folded, so that the page reads as a lesson. Derivations stay open.
        only_draws = re.search(r"^@(panel|picture)", cell.source, re.M) and not re.search(
            r"^(show|compare)\(", cell.source, re.M
        )
        cell.metadata = nbformat.from_dict(
            {"jupyter": {"source_hidden": True}} if only_draws else {}
        )
        for output in cell.get("outputs", []):
            if "data" in output:
                output.data = {
                    kind: text for kind, text in output.data.items() if kind.startswith("text/")
                }
                output.metadata = {}
    notebook.metadata = nbformat.from_dict(METADATA)
    path.write_text(nbformat.writes(notebook) + "\n", "utf-8", newline="\n")


if __name__ == "__main__":
    for notebook_path in chosen(sys.argv[1:]):
        refresh(notebook_path)
        print(notebook_path.name)
