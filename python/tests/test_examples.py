"""The worked example and the manual's tour, run as a user would."""

from __future__ import annotations

import re
import runpy
import sys
from pathlib import Path
from typing import Any

import pytest
from pytest import approx
from servers import REPOSITORY

pytestmark = pytest.mark.usefixtures("named_gateway")


def test_the_example_draws_three_densities(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(sys, "argv", ["thrust.py", str(tmp_path / "thrust.pdf")])
    made = runpy.run_path(str(REPOSITORY / "python/examples/thrust.py"))
    assert (tmp_path / "thrust.pdf").read_bytes().startswith(b"%PDF")
    *curves, band = (patch.get_data() for patch in made["main"].patches)
    assert [0.02 * curve.values.sum() for curve in curves] == approx([1, 1, 1], abs=0.02)
    assert all(band.baseline <= curves[0].values) and all(curves[0].values <= band.values)


def test_the_manuals_code_runs(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    made: dict[str, Any] = {}
    for code in re.findall(r"```python\n(.*?)```", (REPOSITORY / "docs/python.md").read_text("utf-8"), re.DOTALL):
        exec(code, made)
    assert made["fits"].set_index("shower").verdict["jet-recoil"] == "consistent"
    assert made["thrust"].events == 20_000
    assert (tmp_path / "results/summary.json").is_file()
