"""The wheel, the command, and the environment files."""

import os
import subprocess
import sys
import tomllib
import zipfile

import pytest
import yaml
from hatchling.builders.wheel import WheelBuilder

from machdyn_nb.cli import main
from tools.notebooks import NOTEBOOKS, ROOT


def test_environments_are_in_step_with_pyproject():
    text = (ROOT / "environment.yml").read_text("utf-8")
    assert (ROOT / "binder" / "environment.yml").read_text("utf-8") == text
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    python, pip, *packages = yaml.safe_load(text)["dependencies"]
    assert pip == "pip"
    assert python.removeprefix("python=") >= project["requires-python"].removeprefix(">=")
    assert [name.replace("matplotlib-base", "matplotlib") for name in packages] == project[
        "dependencies"
    ]


def test_wheel_lays_out_every_notebook_outside_the_checkout(tmp_path):
    wheel = next(WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"]))
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
    subprocess.run(
        [sys.executable, "-S", "-m", "machdyn_nb", "copy", "mon cours é"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(tmp_path / "site")},
        check=True,
    )
    for notebook in NOTEBOOKS:
        copy = tmp_path / "mon cours é" / notebook.relative_to(ROOT / "notebooks")
        assert copy.read_bytes() == notebook.read_bytes()


def test_copy_restores_what_is_missing_and_overwrites_nothing(tmp_path):
    assert main(["copy", str(tmp_path)]) == 0
    (tmp_path / "3b_flywheels.ipynb").write_text("my work")
    (tmp_path / "0_start_here.ipynb").unlink()
    assert main(["copy", str(tmp_path)]) == 0
    assert (tmp_path / "3b_flywheels.ipynb").read_text() == "my work"
    assert (tmp_path / "0_start_here.ipynb").exists()


@pytest.mark.parametrize("command", ["copy", "lab"])
def test_a_file_in_place_of_the_folder_gets_a_message(tmp_path, capsys, command):
    (tmp_path / "notes").write_text("mine")
    assert main([command, str(tmp_path / "notes")]) == 1
    assert "notes" in capsys.readouterr().err
