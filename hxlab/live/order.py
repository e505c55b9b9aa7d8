"""A page's order for frames: all that they depend on, in a form that another process can take."""

import gzip
import hashlib
import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from hxlab.languages import in_language
from hxlab.links import Link
from hxlab.live.frames import Detail
from hxlab.live.sliders import Slider
from hxlab.live.stage import frames_for
from hxlab.views import STUDIES
from hxlab.views.base import Figure
from thermo.quantities import Quantity


@dataclass(frozen=True)
class Order:
    route: str
    link: Link
    language: str
    detail: Detail
    pinned: Sequence[Figure]

    def key(self, slider: Slider) -> str:
        """The same for as long as only this slider moves."""
        own = (slider.name, self.link.case.model.inputs_type.TWINS.get(slider.name))
        rest = {name: text for name, text in self.link.query().items() if name not in own}
        return _digest(self.route, self.language, slider.name, rest)

    def reel_name(self, slider: Slider) -> str:
        """Its stops include its present value, so that counts here."""
        return _digest(self.key(slider), slider.value, slider.span)

    def job(self, slider: Slider) -> Callable[[], bytes]:
        """Gives its frames. It can be pickled, which a slider's declaration cannot."""
        return partial(self._packed_reel, slider.name, slider.value, slider.span)

    def _packed_reel(self, name: str, value: float, span: tuple[float, float]) -> bytes:
        """JSON in gzip. Streamlit would pack it anew for every request, on its main thread."""
        quantity = self.link.case.model.inputs[name]
        assert isinstance(quantity, Quantity)
        slider = Slider(name, quantity, value, span)
        with in_language(self.language):
            frames = frames_for(STUDIES[self.route], self.link, [slider], self.detail, self.pinned)
        reply = {"key": self.key(slider), "name": name, **frames}
        return gzip.compress(json.dumps(reply, separators=(",", ":")).encode(), compresslevel=1)


def _digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()[:16]
