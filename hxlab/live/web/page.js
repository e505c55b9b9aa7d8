// The stage on a Streamlit page. Frames come through courier.js, and a release goes to the server.

import { Courier } from "./courier.js";
import { html } from "./elements.js";
import { unpack } from "./frames.js";
import { Stage } from "./stage.js";

const KEPT_REELS = 12;
const CONNECTION = "data-test-connection-state";
const SCRIPT = "data-test-script-state";
// In ms. With an arrow key, one release often follows another at once.
const REST_BEFORE_GUESSING = 200;
const NOTHING = { figures: [], sketch: "" };

class ServerSource {
  constructor() {
    this.stage = new Stage(this);
    // By a key that stands for the whole case but the slider's own value.
    this.reels = new Map();
    // Releases that the server has not answered. Each message repeats them all, so none is lost.
    this.unanswered = {};
    this.unguessed = [];
    this.courier = new Courier(this.receive.bind(this), this.miss.bind(this));
    // Streamlit drops what is sent while the line is down, and the sliders still work then.
    const app = document.querySelector(`[${CONNECTION}]`);
    this.line = new MutationObserver(() => {
      if (app.getAttribute(CONNECTION) === "CONNECTED" && this.isWaiting()) this.submit();
    });
    this.line.observe(app, { attributeFilter: [CONNECTION] });
    this.isDrawn = () => app.getAttribute(SCRIPT) === "notRunning";
    this.runs = new MutationObserver(() => this.isDrawn() && this.startGuessing());
    this.runs.observe(app, { attributeFilter: [SCRIPT] });
  }

  update(data, send) {
    const first = !this.data;
    const restarted = !first && data.visit !== this.data.visit;
    const abandoned = !first && !restarted && data.moves !== this.data.moves;
    Object.assign(this, { data, send, frame: unpack(data, 0) ?? NOTHING });
    if (abandoned || data.answered === this.serial) this.unanswered = {};
    else if (restarted && this.isWaiting()) this.submit();
    this.stage.scene.words = data.words;
    // Without an answer the stage keeps its shape, so a table being typed below it stays in view.
    const { node } = this.stage;
    const empty = this.frame === NOTHING && !first;
    node.style.minHeight = empty ? `${node.offsetHeight}px` : "";
    if (!empty) node.classList.toggle("hx-still", !data.live);
    this.describeSliders();
    if (first) this.wanted = data.sliders[0]?.name;
    this.markStale();
    this.stage.draw();
    this.ask(true);
    // A first load needs the line and the processor for the rest of the page.
    if (!first || this.isDrawn()) this.startGuessing();
  }

  describeSliders() {
    const sliders = this.data.sliders.map((slider) => {
      // The stops of the last drag stay, with the value that it started from.
      const reel = this.reels.get(slider.key);
      this.reels.delete(slider.key);
      if (!reel?.stops.includes(slider.value)) return slider;
      // Put back as the newest, so that guesses push out only the reels of other cases.
      this.reels.set(slider.key, reel);
      return { ...slider, stops: reel.stops };
    });
    this.stage.setSliders(sliders, Object.keys(this.unanswered));
  }

  isWaiting() {
    return Object.keys(this.unanswered).length > 0;
  }

  isMoved() {
    const { inHand } = this.stage;
    return this.isWaiting() || (inHand !== null && inHand.value !== inHand.settled);
  }

  /** As the server last drew it; nothing while another slider's release makes that outdated. */
  described(name) {
    const overtaken = Object.keys(this.unanswered).some((other) => other !== name);
    return overtaken ? null : this.data.sliders.find((slider) => slider.name === name);
  }

  prepare(slider) {
    this.wanted = slider.name;
    this.mayRedraw = true;
    this.ask(slider === this.stage.inHand);
  }

  /** One request at a time, so that a pointer crossing six sliders does not order six reels. */
  ask(urgent) {
    const { key, reel } = this.described(this.wanted) ?? {};
    if (!key || this.reels.has(key) || (this.courier.request && !urgent)) return;
    this.courier.fetch(this.data.visit, reel);
  }

  startGuessing() {
    this.unguessed = this.data.sliders.filter((slider) => slider.key);
    clearTimeout(this.rest);
    this.rest = setTimeout(
      () => {
        this.rest = null;
        this.guess();
      },
      this.stage.byPointer ? 0 : REST_BEFORE_GUESSING,
    );
  }

  /** While nothing else goes on, fetch the frames of the next slider that has none. */
  guess() {
    const busy = this.courier.request || this.stage.pressed || this.isWaiting();
    if (this.rest || busy) return;
    this.unguessed = this.unguessed.filter(({ key }) => !this.reels.has(key));
    const slider = this.unguessed.shift();
    if (slider) this.courier.fetch(this.data.visit, slider.reel, true);
  }

  receive({ key, name, stops: [stops], ...reel }) {
    const slider = this.described(name);
    // A value typed meanwhile may be none of these stops.
    if (key === slider?.key && !stops.includes(slider.value)) return this.ask(false);
    this.reels.set(key, { stops, frames: stops.map((_, index) => unpack(reel, index)) });
    if (this.reels.size > KEPT_REELS) this.reels.delete(this.reels.keys().next().value);
    this.describeSliders();
    const { inHand, pressed } = this.stage;
    const isInHand = inHand?.name === name;
    if (key === this.described(this.wanted)?.key) this.wanted = null;
    if (isInHand && pressed && inHand.value !== inHand.settled) this.stage.move(inHand);
    else if (isInHand) this.stage.draw();
    this.ask(false);
    this.guess();
  }

  /** The next touch asks again. A restarted server has to draw the page before it can answer. */
  miss(forgotten, reel, guess) {
    // A server that declines one guess is asked for no more until it draws the page again.
    this.unguessed = [];
    // Only under the visitor's hand, since a run at any other time could cross Back or a link.
    if (forgotten && this.stage.pressed && this.mayRedraw) {
      this.mayRedraw = false;
      this.send("redraw", Date.now());
    } else if (guess || reel !== this.described(this.wanted)?.reel) this.ask(false);
  }

  along(slider) {
    const reel = this.reels.get(this.described(slider.name)?.key);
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
    } else this.guess();
    this.markStale();
  }

  submit() {
    this.serial = `${Date.now()}-${Math.random()}`;
    const { visit, moves } = this.data;
    this.send("release", { serial: this.serial, visit, moves, values: { ...this.unanswered } });
  }

  markStale() {
    document.body.classList.toggle("hx-stale", this.isMoved());
  }

  close() {
    this.courier.cancel();
    this.line.disconnect();
    this.runs.disconnect();
    clearTimeout(this.rest);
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
