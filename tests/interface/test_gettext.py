"""Whatever a page shows passes through gettext, and a catalogue built from the source has it."""

import re
from gettext import NullTranslations
from pathlib import Path

import pytest
from babel.messages.extract import extract_from_dir
from streamlit.testing.v1 import AppTest

import thermo
from hxlab.cases import Case
from hxlab.charts.screen import plotly_figure
from hxlab.links import Link
from hxlab.views import STUDIES
from thermo import i18n

ROOT = Path(__file__).parents[2]
WORD = re.compile(r"[A-Za-z]{4,}")


class Cyrillic(NullTranslations):
    """Turns every letter outside a placeholder Cyrillic, so what stays Latin was missed."""

    def __init__(self):
        super().__init__()
        self.asked = set()

    def gettext(self, message):
        self.asked.add(message)
        return re.sub(r"(\{\w+\})|[A-Za-z]", lambda m: m[1] or chr(0x410 + ord(m[0]) % 32), message)


@pytest.fixture(scope="module")
def catalogue():
    marked = {"_": None, "N_": None}
    found = {
        entry[2]
        for folder in ("thermo", "hxlab")
        for entry in extract_from_dir(ROOT / folder, keywords=marked)
    }
    presets = [preset for model in thermo.MODELS.values() for preset in model.presets.values()]
    # The names of a preset's buildings are translated like its title.
    found |= {row["name"] for preset in presets for row in preset.inputs.get("buildings", ())}
    return found | {text for preset in presets for text in (preset.title, preset.note)}


def texts(value, key=""):
    if isinstance(value, dict):
        return [text for name, item in value.items() for text in texts(item, name)]
    if isinstance(value, list):
        return [text for item in value for text in texts(item, key)]
    return (
        [re.sub("<sub>.*?</sub>", "", value)]
        if isinstance(value, str) and key in ("text", "name", "y", "label")
        else []
    )


def unknown(asked, catalogue):
    return {text for text in asked - catalogue if WORD.search(re.sub(r"\{\w+\}", "", text))}


@pytest.mark.parametrize("study", STUDIES.values(), ids=STUDIES)
def test_views_hold_no_unmarked_words(study, catalogue):
    language = Cyrillic()
    model = study.model or "oil-cooler"
    for preset in thermo.get_model(model).presets:
        with i18n.translated(language):
            view = study.build(Link(Case.start(model, preset), Case.start(model)))
            shown = [
                view.answer,
                *(n.text for n in view.notes),
                *(f.message for f in view.result.flags),
            ]
            shown += [figure.label + figure.value + figure.remark for figure in view.figures]
            shown += [heading for table in view.tables for heading in (table.title, *table.columns)]
            shown += [
                text for c in view.charts for text in (c.title, c.caption, *texts(plotly_figure(c)))
            ]
            shown += [
                text
                for item in view.listings
                for text in (item.lead, *item.table.columns, *(a.label for a in item.actions))
            ]
            shown += [
                text
                for d in view.drawings
                for text in (d.title, d.caption, *(getattr(s, "text", "") for s in d.shapes))
            ]
        assert WORD.findall(" ".join(shown)) == []
        assert {
            text for step in view.result.steps for text in (step.section, step.title)
        } <= catalogue
    assert unknown(language.asked, catalogue) == set()


@pytest.mark.parametrize("route", STUDIES)
def test_the_shell_holds_no_unmarked_words(route, catalogue):
    def page(route, language):
        import streamlit as st

        from hxlab.ui.shell import show_study
        from thermo.i18n import translated

        st.cache_data.clear()
        with translated(language):
            show_study(route)
        st.cache_data.clear()

    language = Cyrillic()
    app = AppTest.from_function(page, args=(route, language), default_timeout=60).run()
    assert not app.exception
    shown = [
        element.label
        for kind in ("text_input", "selectbox", "button", "metric", "tabs")
        for element in getattr(app, kind)
    ]
    shown += [
        element.value
        for kind in ("title", "subheader", "caption")
        for element in getattr(app, kind)
    ]
    assert WORD.findall(" ".join(shown)) == []
    assert unknown(language.asked, catalogue) == set()
