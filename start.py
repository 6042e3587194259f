"""Installs the course into .venv and opens it, from any shell on any system.

usage: python start.py [FOLDER]   open the course
       python start.py test       run the tests
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def install(extra: str) -> None:
    """Install once for each version of pyproject.toml, so that later starts need no network."""
    version = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"installed{extra}.txt"
    if stamp.exists() and stamp.read_text() == version:
        return
    print("Installing the course. This takes a few minutes, once.", flush=True)
    venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    if subprocess.call([PYTHON, "-m", "pip", "install", "--editable", f".{extra}"], cwd=ROOT):
        sys.exit(
            "The installation failed; pip's reason is above. Check your network and try again."
        )
    stamp.write_text(version)


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"The course needs Python 3.11 or later. This is {sys.version.split()[0]}.")
    if arguments[:1] == ["test"]:
        install("[test]")
        os.environ["OPENBLAS_NUM_THREADS"] = "1"  # Two workers' threads would fight for the cores.
        return subprocess.call([PYTHON, "-m", "pytest", "-n", "2", *arguments[1:]], cwd=ROOT)
    install("")
    course = subprocess.Popen([PYTHON, "-m", "machdyn_nb", "lab", *arguments])
    while True:
        try:
            return course.wait()
        except KeyboardInterrupt:
            continue  # JupyterLab got the same Ctrl+C, and asks whether to stop.


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
