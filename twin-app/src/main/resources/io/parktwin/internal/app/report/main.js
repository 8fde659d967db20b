// Builds the page, and keeps every chart on the same range of time.

import { library } from "./chart.js";
import { total } from "./data.js";
import { byId, element } from "./format.js";
import { showOverview } from "./overview.js";
import { timePanels } from "./panels.js";
import { sankeyPanel } from "./sankey.js";
import { Clock, DAY, duration } from "./time.js";

/** @typedef {import("./time.js").Range} Range */

/** @type {import("./data.js").Run} */
const run = JSON.parse(byId("data").textContent ?? "");
const clock = new Clock(run);
const everything = { from: 0, to: run.buckets };
const sizes = new Map([
  ["Month", 31 * DAY],
  ["Week", 7 * DAY],
  ["Day", DAY],
  ["Hour", 3600],
]);
const spans = [...sizes].filter(([, size]) => size < clock.seconds(everything) * 0.9 && size >= 4 * run.bucketSeconds);

let current = everything;
/** The calendar span that `current` is, in seconds; 0 after a drag of the slider. */
let span = Number.POSITIVE_INFINITY;

showOverview(run.summary, clock.describe(everything));
const panels = [...timePanels(run, zoomInto), sankeyPanel(run)];
const slider = addSlider();
const buttons = [/** @type {[string, number]} */ (["All", span]), ...spans].map(([name, size]) => {
  const button = element("button", "", name);
  button.addEventListener("click", () => show(name === "All" ? everything : clock.around(current.from, size), size));
  byId("spans").append(button);
  return { button, size };
});
byId("earlier").addEventListener("click", () => shift(-1));
byId("later").addEventListener("click", () => shift(1));
show(everything, span);

/**
 * @param {Range} range
 * @param {number} size
 */
function show(range, size) {
  current = range;
  span = size;
  const { bars, size: barSeconds } = clock.bars(range);
  const ticks = clock.ticks(bars, Math.max(4, byId("panels").clientWidth / 90));
  for (const panel of panels) panel({ clock, range, bars, ticks });
  byId("range").textContent = clock.describe(range);
  byId("grain").textContent =
    `each bar is ${duration(barSeconds)}${bars.length < range.to - range.from ? "; click one to zoom in" : ""}`;
  byId("earlier").toggleAttribute("disabled", range.from === 0);
  byId("later").toggleAttribute("disabled", range.to === run.buckets);
  for (const { button, size: own } of buttons) button.setAttribute("aria-pressed", String(own === size));
  if (size)
    slider.setOption({ dataZoom: [{ start: (100 * range.from) / run.buckets, end: (100 * range.to) / run.buckets }] });
}

/**
 * Goes to the shortest span that holds a bar.
 * @param {Range} bar
 */
function zoomInto(bar) {
  const size = spans
    .map(([, seconds]) => seconds)
    .findLast((seconds) => seconds >= clock.seconds(bar) * 0.9 && seconds < clock.seconds(current) * 0.9);
  if (size) show(clock.around(bar.from, size), size);
}

/** @param {number} direction */
function shift(direction) {
  const width = current.to - current.from;
  const from = Math.max(0, Math.min(run.buckets - width, current.from + direction * width));
  show(span ? clock.around(direction > 0 ? current.to : current.from - 1, span) : { from, to: from + width }, span);
}

/** A slider over the whole period, with the park's load as its backdrop. */
function addSlider() {
  const chart = library.init(byId("slider"));
  const loads = run.flows.filter((flow) => run.devices[flow.device]?.type === "load");
  const backdrop = clock
    .bars(everything)
    .bars.map((bar) => [bar.from, loads.reduce((kwh, flow) => kwh + total(flow.kwh, bar), 0) / clock.seconds(bar)]);
  chart.setOption({
    animation: false,
    grid: { height: 0 },
    xAxis: { type: "value", show: false },
    yAxis: { show: false },
    series: [{ type: "line", data: backdrop, symbol: "none", lineStyle: { opacity: 0 } }],
    dataZoom: [
      { type: "slider", left: 68, right: 16, top: 6, height: 24, showDetail: false, brushSelect: false, throttle: 150 },
    ],
  });
  chart.on("datazoom", (event) => {
    const { start, end } = /** @type {{start: number, end: number}} */ (event);
    const from = Math.min(run.buckets - 1, Math.round((start * run.buckets) / 100));
    show({ from, to: Math.max(from + 1, Math.round((end * run.buckets) / 100)) }, 0);
  });
  new ResizeObserver(() => chart.resize()).observe(byId("slider"));
  return chart;
}
