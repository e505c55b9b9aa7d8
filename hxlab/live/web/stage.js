// Sliders beside a scene, which follows the one in hand.

import { html } from "./elements.js";
import { numberText } from "./scales.js";
import { Scene } from "./scene.js";

const MOVING_KEYS = /^(Arrow|Page|Home|End)/;

class Slider {
  constructor(stage, name) {
    this.stage = stage;
    this.name = name;
    this.label = html("span", { class: "hx-label" });
    this.reading = html("output", { "aria-hidden": true });
    this.input = html("input", { type: "range", min: 0, step: 1, name });
    this.node = html("div", { class: "hx-slider" }, this.label, this.reading, this.input);
    const on = (type, listener) => this.input.addEventListener(type, listener);
    this.node.addEventListener("pointerenter", () => stage.source.prepare(this));
    this.node.addEventListener("pointerleave", () => stage.leave(this));
    on("focus", () => stage.source.prepare(this));
    on("pointerdown", () => stage.press(this, true));
    on("keydown", (event) => MOVING_KEYS.test(event.key) && stage.press(this));
    on("input", () => stage.move(this));
    for (const type of ["pointerup", "pointercancel", "keyup"]) on(type, () => stage.release(this));
    on("blur", () => {
      stage.release(this);
      stage.leave(this);
    });
  }

  describe({ label, unit, spoken, stops, value }) {
    Object.assign(this, { unit, stops, settled: value });
    this.label.textContent = label;
    this.input.setAttribute("aria-label", spoken);
    this.input.max = stops.length - 1;
    this.place(stops.indexOf(value));
  }

  /** The case has changed under the hand. A moved thumb keeps its place, or with keys its value. */
  redescribe(description, byPointer) {
    const { value, settled } = this;
    const share = this.index / (this.stops.length - 1);
    this.describe(description);
    if (value === settled) return;
    const misses = this.stops.map((stop, index) =>
      Math.abs(byPointer ? index / (this.stops.length - 1) - share : stop - value),
    );
    this.place(misses.indexOf(Math.min(...misses)));
  }

  place(index) {
    this.index = this.input.value = index;
    const text = `${numberText(this.value, this.stage.scene.words.mark, 4)} ${this.unit}`.trim();
    this.reading.textContent = text;
    this.input.setAttribute("aria-valuetext", text);
  }

  get value() {
    return this.stops[this.index];
  }
}

/** The stop with a frame that is nearest to `wanted`; a single step passes over a gap. */
function solvedStop(frames, wanted, from) {
  const solved = frames.flatMap((frame, index) => (frame ? [index] : []));
  const onward = solved.filter((index) => (index - from) * (wanted - from) > 0);
  const among = Math.abs(wanted - from) === 1 && onward.length ? onward : solved;
  return among.sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted))[0] ?? wanted;
}

/**
 * `source` has the frames: `prepare(slider)` may fetch them, `along(slider)` gives one for each
 * of its stops or null, `moved(slider)` is told of every step and `settle(slider)` of a release.
 */
export class Stage {
  constructor(source) {
    this.source = source;
    this.scene = new Scene();
    this.sliders = new Map();
    this.list = html("div", { class: "hx-sliders" });
    const { figures, chart, sketch } = this.scene;
    const side = html("div", { class: "hx-side" }, sketch, this.list);
    this.node = html("div", { class: "hx-stage" }, figures, chart, side);
    // The axes stay with a slider after its release, for the next drag, until it is left.
    this.inHand = null;
    this.pressed = false;
    this.left = false;
  }

  /** The slider that is pressed, and those in `busy`, stay where the user put them. */
  setSliders(described, busy = []) {
    const sliders = described.map((each) => {
      const known = this.sliders.get(each.name);
      const slider = known ?? new Slider(this, each.name);
      if (known && busy.includes(each.name)) return [each.name, slider];
      if (this.pressed && slider === this.inHand) slider.redescribe(each, this.byPointer);
      else slider.describe(each);
      return [each.name, slider];
    });
    const same = String([...this.sliders.keys()]) === String(sliders.map(([name]) => name));
    this.sliders = new Map(sliders);
    if (!same) this.list.replaceChildren(...sliders.map(([, slider]) => slider.node));
    if (!this.sliders.has(this.inHand?.name)) [this.inHand, this.pressed] = [null, false];
  }

  /** Show the frame at the slider in hand if there is one, else the source's resting frame. */
  draw() {
    const resting = this.source.resting();
    if (this.left && resting && !this.pressed) this.inHand = null;
    const frames = this.inHand && this.source.along(this.inHand);
    const frame = (this.pressed ? null : resting) ?? frames?.[this.inHand.index] ?? resting;
    this.node.classList.toggle("hx-waiting", !frame);
    this.scene.hold(this.pressed);
    if (this.inHand) this.inHand.input.dataset.ready = Boolean(frames);
    if (!frame) return;
    if (frames && frames === this.scene.fitted && frame.chart) this.scene.show(frame);
    else if (frames?.some(Boolean)) this.scene.fit(frames, frame);
    // Drawing the same again would hold up the request for frames.
    else if (this.scene.fitted?.length !== 1 || this.scene.frame !== frame) {
      this.scene.fit([frame], frame);
    }
  }

  press(slider, byPointer = false) {
    if (this.inHand && this.inHand !== slider) this.release(this.inHand);
    Object.assign(this, { inHand: slider, pressed: true, left: false, byPointer });
    this.source.prepare(slider);
    this.draw();
  }

  move(slider) {
    // A screen reader moves a slider without pressing it.
    const unpressed = !this.pressed;
    if (unpressed) this.press(slider);
    const [frames, wanted] = [this.source.along(slider), slider.input.valueAsNumber];
    slider.place(frames ? solvedStop(frames, wanted, slider.index) : wanted);
    this.source.moved(slider);
    this.draw();
    if (unpressed) this.release(slider);
  }

  release(slider) {
    if (!this.pressed || slider !== this.inHand) return;
    this.pressed = false;
    const changed = slider.value !== slider.settled;
    slider.settled = slider.value;
    this.source.settle(slider, changed);
    this.draw();
  }

  leave(slider) {
    if (slider !== this.inHand) return;
    this.left = true;
    this.draw();
  }
}
