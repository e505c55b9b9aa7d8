// The stage on a Streamlit page. Frames come through courier.js, and a release goes to the server.

import { html } from "./elements.js";
import { unpack } from "./frames.js";
import { Stage } from "./stage.js";

const KEPT_REELS = 12;
const NOTHING = { figures: [], sketch: "" };

class ServerSource {
  constructor() {
    this.stage = new Stage(this);
    // By a key that stands for the whole case but the slider's own value.
    this.reels = new Map();
    // Releases that the server has not answered. Each message repeats them all, so none is lost.
    this.unanswered = {};
    this.listening = new AbortController();
    const { signal } = this.listening;
    document.addEventListener("hx-frames", (event) => this.receive(event.detail), { signal });
    document.addEventListener("hx-courier", () => this.ask(true), { signal });
  }

  update(data, send) {
    const first = !this.data;
    const restarted = !first && data.visit !== this.data.visit;
    Object.assign(this, { data, send, frame: unpack(data, 0) ?? NOTHING });
    if (data.answered === this.serial) this.unanswered = {};
    else if (restarted && this.isWaiting()) this.submit();
    this.stage.scene.words = data.words;
    // Without an answer the stage keeps its shape, so a table being typed below it stays in view.
    const { node } = this.stage;
    const empty = this.frame === NOTHING && !first;
    node.style.minHeight = empty ? `${node.offsetHeight}px` : "";
    if (!empty) node.classList.toggle("hx-still", !data.live);
    const sliders = data.sliders.map((slider) => {
      // The stops of the last drag stay, with the value that it started from.
      const { stops } = this.reels.get(slider.key) ?? slider;
      if (stops.includes(slider.value)) return { ...slider, stops };
      this.reels.delete(slider.key);
      return slider;
    });
    this.stage.setSliders(sliders, Object.keys(this.unanswered));
    if (first) this.wanted = data.sliders[0]?.name;
    this.markStale();
    this.stage.draw();
    this.ask(true);
  }

  isWaiting() {
    return Object.keys(this.unanswered).length > 0;
  }

  isMoved() {
    const { inHand } = this.stage;
    return this.isWaiting() || (inHand !== null && inHand.value !== inHand.settled);
  }

  keyOf(name) {
    const overtaken = Object.keys(this.unanswered).some((other) => other !== name);
    return overtaken ? null : this.data.sliders.find((slider) => slider.name === name)?.key;
  }

  prepare(slider) {
    this.wanted = slider.name;
    this.ask(slider === this.stage.inHand && this.asked !== this.keyOf(slider.name));
  }

  /** One request at a time, so that a pointer crossing six sliders does not order six reels. */
  ask(anew) {
    const key = this.keyOf(this.wanted);
    if (anew) this.asked = null;
    if (!key || this.reels.has(key) || this.asked) return;
    this.asked = key;
    document.dispatchEvent(new CustomEvent("hx-ask", { detail: this.wanted }));
  }

  receive({ key, name, stops: [stops], ...reel }) {
    this.reels.set(key, { stops, frames: stops.map((_, index) => unpack(reel, index)) });
    if (this.reels.size > KEPT_REELS) this.reels.delete(this.reels.keys().next().value);
    const { inHand, pressed } = this.stage;
    const [answersIt, isInHand] = [key === this.keyOf(this.wanted), inHand?.name === name];
    if (answersIt || key === this.asked) this.asked = null;
    if (answersIt) this.wanted = null;
    if (isInHand && pressed && inHand.value !== inHand.settled) this.stage.move(inHand);
    else if (isInHand) this.stage.draw();
    this.ask(false);
  }

  along(slider) {
    const reel = this.reels.get(this.keyOf(slider.name));
    return reel && String(reel.stops) === String(slider.stops) ? reel.frames : null;
  }

  resting() {
    return this.isMoved() ? null : this.frame;
  }

  moved() {
    this.markStale();
  }

  settle(slider, changed) {
    if (changed) {
      this.unanswered[slider.name] = slider.value;
      this.submit();
    }
    this.markStale();
  }

  submit() {
    this.serial = `${Date.now()}-${Math.random()}`;
    const { serial, data } = this;
    this.send("release", { serial, visit: data.visit, values: { ...this.unanswered } });
  }

  markStale() {
    document.body.classList.toggle("hx-stale", this.isMoved());
  }

  close() {
    this.listening.abort();
    document.body.classList.remove("hx-stale");
  }
}

const sources = new WeakMap();

export default function mount({ parentElement, data, setStateValue }) {
  if (!sources.has(parentElement)) {
    sources.set(parentElement, new ServerSource());
    parentElement.append(html("div", { class: "hx-house" }, sources.get(parentElement).stage.node));
  }
  const source = sources.get(parentElement);
  source.update(data, setStateValue);
  // Streamlit calls this when the stage leaves the page.
  return () => parentElement.isConnected || source.close();
}
