"""The manual's shell examples run. Its Python examples are doctests."""

import re
import shlex
from pathlib import Path

import pytest

from hxlab.cli import main
from hxlab.views import STUDIES
from scripts.write_inputs_page import PAGE, page

ROOT = Path(__file__).parent.parent
PAGES = {
    path: path.read_text(encoding="utf-8")
    for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))
}
COMMANDS = [
    line
    for text in PAGES.values()
    for block in re.findall(r"```sh\n(.*?)```", text, re.DOTALL)
    for line in block.splitlines()
    if line.startswith("hxlab ")
]


@pytest.mark.parametrize("command", COMMANDS)
def test_a_shell_example_runs(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(shlex.split(command, comments=True)[1:]) == 0


def test_every_page_is_listed_with_its_question():
    listed = PAGES[ROOT / "docs" / "studies.md"]
    assert [s.route for s in STUDIES.values() if f"`/{s.route}` | {s.question}" not in listed] == []


def test_the_inputs_page_is_up_to_date():
    assert PAGES[PAGE] == page(), "run scripts/write_inputs_page.py"
