// The stage in a file of its own, which holds a frame for every combination of its sliders.

import { unpack } from "./frames.js";
import { Stage } from "./stage.js";

class FileSource {
  constructor(data) {
    this.data = data;
    this.stage = new Stage(this);
    this.stage.scene.words = data.words;
    this.stage.setSliders(data.sliders);
    this.sliders = [...this.stage.sliders.values()];
  }

  /** With `varied` at `index`, and the others where they are. */
  frameAt(varied, index) {
    const place = (sum, each) => sum * each.stops.length + (each === varied ? index : each.index);
    return unpack(this.data, this.sliders.reduce(place, 0));
  }

  prepare() {}

  along(slider) {
    const key = String(this.sliders.map((each) => (each === slider ? "" : each.index)));
    if (key !== this.key) {
      this.key = key;
      this.frames = slider.stops.map((_, index) => this.frameAt(slider, index));
    }
    return this.frames;
  }

  resting() {
    return this.frameAt(null);
  }

  moved() {
    const moved = this.sliders.some((each, n) => each.value !== this.data.sliders[n].value);
    document.body.classList.toggle("hx-stale", moved);
  }

  /** The link back opens the case as the sliders have it. */
  settle(slider) {
    const link = document.querySelector("#back");
    const address = new URL(link.href);
    const { scale, replaces } = this.data.sliders.find(({ name }) => name === slider.name);
    address.searchParams.set(slider.name, Number((slider.value * scale).toPrecision(12)));
    if (replaces) address.searchParams.delete(replaces);
    link.href = address;
  }
}

const { stage } = new FileSource(JSON.parse(document.querySelector("#frames").textContent));
document.querySelector("#stage").append(stage.node);
stage.draw();
