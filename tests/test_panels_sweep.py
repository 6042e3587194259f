"""Drives every panel of every notebook through its extremes and through random settings."""

import re
import warnings

import pytest

from tools.notebooks import NOTEBOOKS, extreme_settings, random_settings, run_notebook

NOT_A_NUMBER = re.compile(r"\b(nan|inf)\b", re.IGNORECASE)


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_every_setting_gives_a_tidy_picture_or_a_reason(path):
    faults = []
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        warnings.simplefilter("ignore", DeprecationWarning)
        panels, pictures = run_notebook(path)
        assert panels
        faults += [
            f"{picture.caption}: {fault}" for picture in pictures for fault in picture.problems
        ]
        for panel in panels:
            assert not panel.reason, f"{panel.title}: the default is impossible"
            as_first_drawn = (panel.readout, panel.image)
            panel.reset()
            if (panel.readout, panel.image) != as_first_drawn:
                faults.append(f"{panel.title}: a later cell changed a name that it uses")
            for settings in [*extreme_settings(panel), *random_settings(panel, 12)]:
                panel.set(**settings)
                assert panel.reason or panel.image.startswith(b"\xff\xd8")
                found = list(panel.problems)
                found += NOT_A_NUMBER.findall(f"{panel.reason} {panel.readout}")
                faults += [f"{panel.title} at {settings}: {fault}" for fault in found]
            panel.reset()
            assert not panel.reason, f"{panel.title}: it does not recover"
            if panel.playable:
                panel.play()
                assert b"acTL" in panel.image[:200], f"{panel.title}: Play does not move"
            panel.close()
    assert not faults, "\n".join(faults)
