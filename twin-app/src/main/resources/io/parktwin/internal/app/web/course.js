// Past, now and plan on one time axis, on the park's clock.

import { library, tipRow } from "../report/chart.js";
import { PALETTE } from "../report/data.js";
import { byId, element, figure } from "../report/format.js";

/** @typedef {import("./api.js").Course} Course */
/** @typedef {{state: import("./api.js").State, history: Course, schedule: Course}} Park */
/** @typedef {{name: string, colour: string, values: (course: Course) => number[] | undefined, stack?: string, dashed?: boolean}} Line */

const SOFT = "#97a4b4";
const MOST_LINES = 14;

/** @param {HTMLElement} box */
function chartIn(box) {
  const kept = library.getInstanceByDom(box);
  if (kept) return kept;
  const chart = library.init(box);
  new ResizeObserver(() => box.offsetWidth && chart.resize()).observe(box);
  return chart;
}

/**
 * A line over the past and then over the part of the plan that follows it. Each value is level across its slot.
 * @param {Park} park
 * @param {Line["values"]} values
 */
function points({ history, schedule }, values) {
  /** @type {[number, number][]} */
  const all = [];
  for (const course of [history, schedule]) {
    for (const [slot, value] of (values(course) ?? []).entries()) {
      const start = Date.parse(course.times[slot] ?? "");
      const [from, to] = [Math.max(start, all.at(-1)?.[0] ?? start), start + 1000 * (course.seconds[slot] ?? 0)];
      if (from < to) all.push([from, value], [to, value]);
    }
  }
  return all;
}

/**
 * The axis holds the park's clock as if it were UTC, at the offset that it has now. Labels go by each time's own offset.
 * @param {HTMLElement} box
 * @param {Park} park
 * @param {string} unit
 * @param {Line[]} lines
 * @param {{band?: {low: number[], high: number[]}, levels?: boolean}} options
 */
function draw(box, park, unit, lines, { band, levels } = {}) {
  const now = Date.parse(park.state.time);
  const shift = Date.parse(`${park.state.time.slice(0, 19)}Z`) - now;
  const stamps = [...park.history.times, ...park.schedule.times];
  const clock = (/** @type {number} */ shown) => {
    const stamp = stamps.findLast((time) => Date.parse(time) <= shown - shift) ?? park.state.time;
    return new Date(shown - shift + Date.parse(`${stamp.slice(0, 19)}Z`) - Date.parse(stamp))
      .toISOString()
      .slice(11, 16);
  };
  const data = (/** @type {Line["values"]} */ values) =>
    points(park, values)
      .filter((_, index) => !levels || index % 2)
      .map(([time, value]) => [time + shift, value]);
  const common = { type: "line", symbol: "none", silent: true };
  const planned = (/** @type {number[]} */ values) => (/** @type {Course} */ course) =>
    course === park.schedule ? values : [];
  const edge = { ...common, stack: "band", lineStyle: { width: 0 }, color: lines[0]?.colour };
  const drawn = lines.map(({ name, colour, values, stack, dashed }) => ({
    ...common,
    name,
    stack,
    color: colour,
    data: data(values),
    lineStyle: { width: stack ? 0 : 2, type: dashed ? "dashed" : "solid" },
    ...(stack && { areaStyle: { opacity: 0.85 } }),
  }));
  const end = Math.max(now + shift, drawn[0]?.data.at(-1)?.[0] ?? 0);
  chartIn(box).setOption(
    {
      animation: false,
      useUTC: true,
      grid: { left: 8, right: 18, top: lines.length > 1 ? 52 : 30, bottom: 4, containLabel: true },
      legend: {
        show: lines.length > 1,
        type: "scroll",
        icon: "roundRect",
        itemWidth: 12,
        itemHeight: 8,
        textStyle: { color: SOFT },
        pageTextStyle: { color: SOFT },
        data: [...new Set(lines.map((line) => line.name))],
      },
      tooltip: {
        trigger: "axis",
        confine: true,
        backgroundColor: "#1e2a3a",
        borderColor: "#3a4a60",
        textStyle: { color: "#e8edf3" },
        formatter: (/** @type {{seriesIndex: number, value: number[]}[]} */ picked) =>
          element(
            "div",
            "",
            clock(picked[0]?.value[0] ?? now + shift),
            ...[...new Map(picked.map((one) => [one.seriesIndex, one.value[1] ?? 0]))].flatMap(([index, value]) => {
              const line = lines[index];
              return line && (value || !line.stack) ? [tipRow(line.name, line.colour, `${figure(value)} ${unit}`)] : [];
            }),
          ),
      },
      xAxis: {
        type: "time",
        min: drawn[0]?.data[0]?.[0],
        max: end,
        axisLabel: { color: SOFT, formatter: clock, hideOverlap: true },
        axisLine: { lineStyle: { color: "#3a4a60" } },
      },
      yAxis: {
        name: unit,
        min: levels ? 0 : null,
        max: levels ? 100 : null,
        nameTextStyle: { color: SOFT },
        axisLabel: { color: SOFT, formatter: figure },
        splitLine: { lineStyle: { color: "#222d3c" } },
      },
      series: [
        ...drawn,
        ...(band
          ? [
              { ...edge, data: data(planned(band.low)) },
              {
                ...edge,
                areaStyle: { opacity: 0.2 },
                data: data(planned(band.high.map((high, slot) => high - (band.low[slot] ?? 0)))),
              },
            ]
          : []),
        {
          ...common,
          z: 5,
          data: [],
          markArea: { z: 4, itemStyle: { color: "#ffffff0f" }, data: [[{ xAxis: now + shift }, { xAxis: end }]] },
          markLine: {
            symbol: "none",
            lineStyle: { color: "#e8edf3", type: "solid" },
            label: { formatter: "now", color: "#e8edf3" },
            data: [{ xAxis: now + shift }],
          },
        },
      ],
    },
    { replaceMerge: ["series"] },
  );
}

/**
 * @param {Park} park
 * @param {string} name
 */
function colourOf({ state }, name) {
  const index = state.devices.filter((device) => device.type !== "load").findIndex((device) => device.name === name);
  return PALETTE[index % PALETTE.length] ?? "#66758a";
}

/**
 * What each device gives a bus, above the line, and takes from it, below.
 * @param {Park} park
 * @param {string} bus
 */
export function drawFlows(park, bus) {
  const order = ["load", "source", "converter", "grid", "vent", "storage"];
  const lines = park.state.devices
    .filter((device) => Object.hasOwn(device.kw, bus))
    .toSorted((a, b) => order.indexOf(a.type) - order.indexOf(b.type))
    .flatMap(({ name }) =>
      [1, -1].map((sign) => ({
        name,
        colour: colourOf(park, name),
        stack: String(sign),
        values: (/** @type {Course} */ course) => course.kw[name]?.[bus]?.map((kw) => sign * Math.max(0, sign * kw)),
      })),
    )
    .filter((line) => points(park, line.values).some(([, kw]) => kw));
  draw(byId("flows"), park, "kW", lines.slice(0, 2 * MOST_LINES));
}

/** @param {Park} park */
export function drawLevels(park) {
  const lines = park.state.devices
    .filter((device) => device.capacity_kwh)
    .slice(0, MOST_LINES)
    .map(({ name, capacity_kwh: capacity = 1 }) => ({
      name,
      colour: colourOf(park, name),
      values: (/** @type {Course} */ course) => course.level_kwh[name]?.map((kwh) => (100 * kwh) / capacity),
    }));
  byId("levels").parentElement?.toggleAttribute("hidden", lines.length === 0);
  if (lines.length) draw(byId("levels"), park, "%", lines, { levels: true });
}

/**
 * A chart for each series: what it was, and what is expected of it.
 * @param {Park} park
 */
export function drawForecasts(park) {
  for (const [index, name] of Object.keys(park.schedule.series)
    .slice(0, 2 * MOST_LINES)
    .entries()) {
    const section =
      byId("forecasts").children[index] ??
      byId("forecasts").appendChild(element("section", "", element("h2", ""), element("div", "chart")));
    const band = park.schedule.bands?.[name];
    section.firstElementChild?.replaceChildren(
      `${name} `,
      element("span", "note", band ? "with the band that should hold 8 times in 10" : ""),
    );
    const line = {
      name,
      colour: PALETTE[index % PALETTE.length] ?? SOFT,
      values: (/** @type {Course} */ course) => course.series[name],
    };
    draw(/** @type {HTMLElement} */ (section.lastElementChild), park, "", [line], band ? { band } : {});
  }
}
