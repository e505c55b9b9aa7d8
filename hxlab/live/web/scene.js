// What a frame shows: the key figures, the chart, its warning and the sketch.

import { html } from "./elements.js";
import { Plot } from "./plot.js";

function figureCard([name, value, remark, change]) {
  const changed = change ? [html("span", { class: "hx-change" }, change)] : [];
  return html(
    "div",
    { class: "hx-figure" },
    html("div", { class: "hx-label" }, name),
    html("div", { class: "hx-value" }, value),
    html("div", { class: "hx-remark" }, remark),
    ...changed,
  );
}

export class Scene {
  constructor() {
    this.figures = html("div", { class: "hx-figures" });
    this.sketch = html("div", { class: "hx-sketch" });
    this.title = html("h3");
    this.plot = new Plot(() => this.frame && this.fit(this.fitted, this.frame));
    this.flag = html("div", { class: "hx-flag" });
    const heading = html("div", { class: "hx-heading" }, this.title, this.plot.legend);
    this.chart = html("div", { class: "hx-chart" }, heading, this.plot.node, this.flag);
  }

  /** Show `frame`, on axes that suit all of `frames` and then hold still. */
  fit(frames, frame) {
    this.fitted = frames;
    this.chart.hidden = !frame.chart;
    const charts = frames.map((each) => each?.chart).filter(Boolean);
    this.plot.fit(charts, frame.chart, this.words.mark);
    this.show(frame);
  }

  show(frame) {
    // The only markup here: it is our own drawing, and its labels are escaped numbers.
    if (frame.sketch !== this.frame?.sketch) this.sketch.innerHTML = frame.sketch;
    // Its room stays while a frame has none, or the slider in hand would jump.
    if (frame.sketch) this.sketch.classList.add("hx-used");
    if (frame !== this.frame) this.figures.replaceChildren(...frame.figures.map(figureCard));
    this.frame = frame;
    if (!this.plot.drawn) return;
    this.title.textContent = frame.chart.title;
    this.plot.show(frame.chart);
    const { severity = "", message = "", more = 0 } = frame.flag ?? {};
    const others = more ? ` (${this.words.more.replace("{count}", more)})` : "";
    this.flag.textContent = this.flag.title = message + others;
    this.flag.dataset.severity = severity;
  }

  /** While held, remarks that wrap and unwrap must not shake the chart. */
  hold(held) {
    const { style, offsetHeight } = this.figures;
    style.minHeight = held ? `${offsetHeight}px` : "";
  }
}
