import tomllib
from pathlib import Path

import pytest

import thermo
from hxlab.views import STUDIES
from thermo.quantities import Quantity

ROOT = Path(__file__).parent.parent


def test_requirements_equal_the_dependencies():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    assert (ROOT / "requirements.txt").read_text().split() == project["dependencies"]


def test_every_study_has_its_page():
    assert {path.stem for path in (ROOT / "pages").glob("*.py")} == set(STUDIES)


@pytest.mark.parametrize("model", thermo.MODELS.values(), ids=thermo.MODELS)
def test_declarations_are_complete(model):
    numbers = [d for d in model.inputs.values() if isinstance(d, Quantity)]
    assert all(d.label and d.help and d.group for d in model.inputs.values())
    assert all(q.limits.low <= q.usual[0] < q.usual[1] <= q.limits.high for q in numbers)
    for quantities in (numbers, model.outputs.values()):
        assert len({quantity.symbol for quantity in quantities}) == len(quantities)
    for preset in model.presets.values():
        assert set(preset.inputs) <= set(model.inputs)


def test_a_browser_is_shown_no_traceback():
    settings = tomllib.loads((ROOT / ".streamlit" / "config.toml").read_text(encoding="utf-8"))
    assert settings["client"]["showErrorDetails"] == "none"
