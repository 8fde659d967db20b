// Past, now and plan on one time axis, on the park's clock.

import { library, tipRow } from "../report/chart.js";
import { PALETTE } from "../report/data.js";
import { byId, element, figure } from "../report/format.js";

/** @typedef {import("./api.js").Course} Course */
/** @typedef {{state: import("./api.js").State, history: Course, schedule: Course}} Park */
/** @typedef {{name: string, colour: string, values: (course: Course) => number[] | undefined, stack?: string, dashed?: boolean}} Line */
/** @typedef {{name: string, kw: number, colour: string}} Limit */

const SOFT = "#97a4b4";
const MOST_LINES = 14;
/** A limit this many times above all flows is not drawn, as it would flatten them. */
const FAR_LIMIT = 3;
const LOAD_COLOURS = ["#66758a", "#b9c4d2", "#8f7f73", "#5e8583", "#8d82a8", "#d6c9ad"];
/** A chart that spans more than this has dates on its axis. */
const LONG_MILLIS = 2.1 * 86_400_000;

/** For a chart of the past alone. @type {Course} */
export const NO_PLAN = { times: [], seconds: [], kw: {}, level_kwh: {}, series: {} };

/** @param {HTMLElement} box */
function chartIn(box) {
  const kept = library.getInstanceByDom(box);
  if (kept) return kept;
  const chart = library.init(box);
  new ResizeObserver(() => box.offsetWidth && chart.resize()).observe(box);
  return chart;
}

/**
 * A line over the past and then over the part of the plan that follows it. Each value is level across its slot, and a time that the twin did not see is a gap.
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
      const last = all.at(-1)?.[0] ?? from;
      if (course === history && last < from) all.push([last, Number.NaN], [from, Number.NaN]);
      if (from < to) all.push([from, value ?? Number.NaN], [to, value ?? Number.NaN]);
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
 * @param {{band?: {low: number[], high: number[]}, levels?: boolean, limits?: Limit[]}} options
 */
function draw(box, park, unit, lines, { band, levels, limits = [] } = {}) {
  const now = Date.parse(park.state.time);
  const shift = Date.parse(`${park.state.time.slice(0, 19)}Z`) - now;
  const stamps = [...park.history.times, ...park.schedule.times];
  const pastOnly = park.schedule === NO_PLAN;
  const long = Date.parse(stamps.at(-1) ?? "") - Date.parse(stamps[0] ?? "") > LONG_MILLIS;
  const clock = (/** @type {number} */ shown) => {
    const stamp = stamps.findLast((time) => Date.parse(time) <= shown - shift) ?? park.state.time;
    return new Date(shown - shift + Date.parse(`${stamp.slice(0, 19)}Z`) - Date.parse(stamp))
      .toISOString()
      .slice(long ? 5 : 11, 16)
      .replace("T", " ");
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
  const end = Math.max(pastOnly ? 0 : now + shift, drawn[0]?.data.at(-1)?.[0] ?? 0);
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
        axisLabel: {
          color: SOFT,
          formatter: (/** @type {number} */ shown) => clock(shown).slice(0, 5),
          hideOverlap: true,
        },
        axisLine: { lineStyle: { color: "#3a4a60" } },
      },
      yAxis: {
        name: unit,
        min: levels ? 0 : null,
        max: levels ? 100 : null,
        nameTextStyle: { color: SOFT, align: "left" },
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
        ...limits.map(({ name, kw, colour }, index) => ({
          ...common,
          // One point that is not drawn brings the limit within the axis.
          data: [[end, 1.04 * kw]],
          markLine: {
            symbol: "none",
            lineStyle: { color: colour },
            label: {
              formatter: () => `${name} ${figure(kw)} kW`,
              color: colour,
              position: index % 2 ? "insideEndTop" : "insideStartTop",
            },
            data: [{ yAxis: kw }],
          },
        })),
        {
          ...common,
          z: 5,
          data: [],
          markArea: {
            z: 4,
            itemStyle: { color: "#ffffff0f" },
            data: pastOnly ? [] : [[{ xAxis: now + shift }, { xAxis: end }]],
          },
          markLine: {
            symbol: "none",
            lineStyle: { color: "#e8edf3", type: "solid" },
            label: { formatter: "now", color: "#e8edf3" },
            data: pastOnly ? [] : [{ xAxis: now + shift }],
          },
        },
      ],
    },
    { replaceMerge: ["series"] },
  );
}

/**
 * A button for each bus, of which the first is pressed. They are made again only when the buses have changed.
 * @param {HTMLElement} box
 * @param {string[]} names
 * @param {(bus: string) => void} onChoice
 */
export function offerBuses(box, names, onChoice) {
  if ([...box.children].map((button) => button.textContent).join() === names.join()) return;
  const buttons = names.map((name) => element("button", "", name));
  const choose = (/** @type {number} */ chosen) => {
    for (const [index, button] of buttons.entries()) button.setAttribute("aria-pressed", String(index === chosen));
    onChoice(names[chosen] ?? "");
  };
  for (const [index, button] of buttons.entries()) button.addEventListener("click", () => choose(index));
  box.replaceChildren(...buttons);
  choose(0);
}

/**
 * @param {Park} park
 * @param {string} name
 */
function colourOf({ state }, name) {
  const isLoad = state.devices.some((device) => device.name === name && device.type === "load");
  const alike = state.devices.filter((device) => (device.type === "load") === isLoad);
  const colours = isLoad ? LOAD_COLOURS : PALETTE;
  return colours[alike.findIndex((device) => device.name === name) % colours.length] ?? SOFT;
}

/**
 * What each device gives a bus, above the line, and takes from it, below. The grid is next to the line, so that it can be read against its limits.
 * @param {HTMLElement} box
 * @param {Park} park
 * @param {string} bus
 */
export function drawFlows(box, park, bus) {
  const order = ["grid", "load", "source", "converter", "vent", "storage"];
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
  const largest = Math.max(
    0,
    ...lines.map((line) => Math.max(0, ...points(park, line.values).map(([, kw]) => Math.abs(kw) || 0))),
  );
  const grid = park.state.devices.find((device) => device.type === "grid" && device.bus === bus);
  const limits = [
    { name: "import limit", kw: grid?.highest_kw ?? 0, colour: "#ff6b72" },
    { name: "peak to hold", kw: park.schedule === NO_PLAN ? 0 : (grid?.defended_kw ?? 0), colour: "#ffd98a" },
    { name: "export limit", kw: grid?.lowest_kw ?? 0, colour: "#ff6b72" },
  ].filter(({ kw }) => kw && Math.abs(kw) < FAR_LIMIT * largest);
  draw(box, park, "kW", lines.slice(0, 2 * MOST_LINES), { limits });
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
    draw(
      /** @type {HTMLElement} */ (section.lastElementChild),
      park,
      park.state.units[name] ?? "",
      [line],
      band ? { band } : {},
    );
  }
}
