// What a frame shows: the key figures, the chart, its warning and the sketch.

import { barPlot } from "./bars.js";
import { html, svg } from "./elements.js";
import { linePlot } from "./lines.js";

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

function legendEntry({ name, colour, style }) {
  const d = style === "dots" ? "M12 6h0" : "M1 6H23";
  const swatch = svg("path", { class: `hx-curve hx-${style}`, color: colour, d });
  return html("span", {}, svg("svg", { viewBox: "0 0 24 12", "aria-hidden": true }, swatch), name);
}

export class Scene {
  constructor() {
    this.figures = html("div", { class: "hx-figures" });
    this.sketch = html("div", { class: "hx-sketch" });
    this.title = html("h3");
    this.legend = html("div", { class: "hx-legend" });
    this.marks = svg("g", { class: "hx-marks" });
    this.canvas = svg("svg", { class: "hx-canvas", role: "img" });
    this.tip = html("div", { class: "hx-tip", hidden: "" });
    this.flag = html("div", { class: "hx-flag" });
    this.holder = html("div", { class: "hx-plot" }, this.canvas, this.tip);
    const heading = html("div", { class: "hx-heading" }, this.title, this.legend);
    this.chart = html("div", { class: "hx-chart" }, heading, this.holder, this.flag);
    new ResizeObserver(() => this.frame && this.fit(this.fitted, this.frame)).observe(this.holder);
    this.holder.addEventListener("pointermove", (event) => this.read(event));
    this.holder.addEventListener("pointerleave", () => (this.tip.hidden = true));
  }

  /** Show `frame`, on axes that suit all of `frames` and then hold still. */
  fit(frames, frame) {
    this.fitted = frames;
    this.chart.hidden = !frame.chart;
    const { clientWidth: width, clientHeight: height } = this.holder;
    this.plot = null;
    if (frame.chart && width) {
      const style = getComputedStyle(this.canvas);
      const font = { size: parseFloat(style.fontSize), family: style.fontFamily };
      const charts = frames.map((each) => each?.chart).filter(Boolean);
      const plot = frame.chart.panels ? linePlot : barPlot;
      this.plot = plot(charts, frame.chart, width, height, { font, mark: this.words.mark });
      this.canvas.replaceChildren(...this.plot.axes, this.marks);
      this.legend.replaceChildren(...this.plot.legend.map(legendEntry));
    }
    this.show(frame);
  }

  show(frame) {
    // The only markup here: it is our own drawing, and its labels are escaped numbers.
    if (frame.sketch !== this.frame?.sketch) this.sketch.innerHTML = frame.sketch;
    // Its room stays while a frame has none, or the slider in hand would jump.
    if (frame.sketch) this.sketch.classList.add("hx-used");
    this.frame = frame;
    this.figures.replaceChildren(...frame.figures.map(figureCard));
    if (!this.plot) return;
    this.title.textContent = frame.chart.title;
    this.canvas.setAttribute("aria-label", frame.chart.title);
    this.marks.replaceChildren(...this.plot.marks(frame.chart));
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

  read(event) {
    const { left, top, width } = this.holder.getBoundingClientRect();
    const [x, y] = [event.clientX - left, event.clientY - top];
    const lines = this.plot?.reading(this.frame.chart, [x, y]) ?? [];
    this.tip.hidden = !lines.length;
    this.tip.replaceChildren(...lines.map((line) => html("div", {}, line.replaceAll("\t", ""))));
    const start = x > width / 2 ? x - this.tip.offsetWidth - 12 : x + 12;
    this.tip.style.translate = `${Math.max(start, 0)}px ${y + 12}px`;
  }
}
