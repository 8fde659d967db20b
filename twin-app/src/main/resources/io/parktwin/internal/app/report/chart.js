// A titled chart on the time axis that all panels share.

import { byId, element, figure } from "./format.js";

/**
 * @typedef {object} View What is on show.
 * @property {import("./time.js").Clock} clock
 * @property {import("./time.js").Range} range
 * @property {import("./time.js").Range[]} bars
 * @property {string[]} ticks
 *
 * @typedef {object} Trace
 * @property {string} name traces of one name share an entry in the legend
 * @property {string} colour
 * @property {"bar" | "line" | "step" | "dashes"} kind
 * @property {(number | null)[]} values by bar
 * @property {number[][]} [band] the lowest and the highest value in each bar
 *
 * @typedef {(view: View) => void} Panel Draws itself for a view.
 */

/** @type {typeof import("echarts")} */
export const library = Reflect.get(globalThis, "echarts");

/**
 * @param {string} title
 * @param {string} note
 * @param {string} className
 */
export function addChart(title, note, className) {
  const box = element("div", className);
  byId("panels").append(element("section", "", element("h2", "", `${title} `, element("span", "note", note)), box));
  const chart = library.init(box);
  new ResizeObserver(() => chart.resize()).observe(box);
  return chart;
}

/**
 * @param {string} name
 * @param {string} colour
 * @param {string} value
 */
export function tipRow(name, colour, value) {
  const dot = element("span", "dot");
  dot.style.background = colour;
  return element("div", "tip", element("span", "", dot, name), element("strong", "", value));
}

/**
 * @param {{title: string, note: string, unit: string, limits?: {min: number, max: number}}} heading
 * @param {(view: View) => Trace[]} traces
 * @param {(bar: import("./time.js").Range) => void} onPick
 * @returns {Panel}
 */
export function timePanel({ title, note, unit, limits }, traces, onPick) {
  const chart = addChart(title, note, "chart");
  /** @type {import("./time.js").Range[]} */
  let bars = [];
  chart.getZr().on("click", ({ offsetX, offsetY }) => {
    const bar =
      chart.containPixel("grid", [offsetX, offsetY]) &&
      bars[chart.convertFromPixel("grid", [offsetX, offsetY])[0] ?? -1];
    if (bar) onPick(bar);
  });
  return (view) => {
    bars = view.bars;
    const shown = traces(view);
    const atTick = (/** @type {number} */ index) => Boolean(view.ticks[index]);
    chart.setOption(
      {
        animation: false,
        grid: { left: 68, right: 16, top: 52, bottom: 30 },
        legend: {
          type: "scroll",
          top: 0,
          itemWidth: 14,
          itemHeight: 10,
          icon: "roundRect",
          data: [...new Set(shown.map((trace) => trace.name))],
        },
        tooltip: {
          trigger: "axis",
          confine: true,
          formatter: (/** @type {{dataIndex: number}[]} */ points) =>
            tooltip(view, shown, points[0]?.dataIndex ?? 0, unit),
        },
        xAxis: {
          type: "category",
          data: bars.map((bar) => bar.from),
          axisTick: { interval: atTick },
          axisLine: { lineStyle: { color: "#8793a2" } },
          axisLabel: {
            color: "#5b6877",
            margin: 14,
            interval: atTick,
            formatter: (/** @type {string} */ from) => view.ticks[bars.findIndex((bar) => bar.from === Number(from))],
          },
        },
        yAxis: {
          type: "value",
          name: unit,
          ...limits,
          nameTextStyle: { align: "left" },
          axisLabel: { formatter: figure },
          splitLine: { lineStyle: { color: "#edf0f3" } },
        },
        series: shown.flatMap((trace, index) => series(trace, index, bars.length)),
      },
      { replaceMerge: ["series"] },
    );
  };
}

/**
 * @param {View} view
 * @param {Trace[]} traces
 * @param {number} index
 * @param {string} unit
 */
function tooltip(view, traces, index, unit) {
  const rows = traces.flatMap(({ name, colour, kind, values }) => {
    const value = values[index] ?? null;
    return value === null || (kind === "bar" && value === 0) ? [] : [tipRow(name, colour, `${figure(value)} ${unit}`)];
  });
  return element("div", "", element("div", "note", view.clock.describe(view.bars[index] ?? view.range)), ...rows);
}

/**
 * @param {Trace} trace
 * @param {number} index
 * @param {number} bars
 * @returns {object[]}
 */
function series({ name, colour, kind, values, band }, index, bars) {
  const common = { name, itemStyle: { color: colour }, silent: true };
  if (kind === "bar")
    return [{ ...common, type: "bar", stack: "all", barCategoryGap: bars > 100 ? "0%" : "10%", data: values }];
  const line = { ...common, type: "line", showSymbol: bars === 1 };
  const edge = { ...line, stack: `band ${index}`, lineStyle: { width: 0 } };
  return [
    ...(band
      ? [
          { ...edge, data: band.map(([low]) => low) },
          { ...edge, areaStyle: { opacity: 0.08 }, data: band.map(([low = 0, high = 0]) => high - low) },
        ]
      : []),
    {
      ...line,
      data: values,
      step: kind !== "line" && bars <= 200 && "middle",
      lineStyle: { width: 1.6, type: kind === "dashes" ? "dashed" : "solid" },
    },
  ];
}
