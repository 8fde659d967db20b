// Where the energy of the range on show came from, and where it went.

import { addChart, tipRow } from "./chart.js";
import { busColour, deviceColour, flowName, total } from "./data.js";
import { amount } from "./format.js";

/** @typedef {{name: string, title: string, itemStyle: {color: string}}} SankeyNode */
/** @typedef {{source: string, target: string, value: number, lineStyle: {color: string}}} SankeyLink */

const MOST_LINKS = 70;

/** @type {Map<string, [string, string]>} */
const DIRECTIONS = new Map([
  ["storage", [" discharge", " charge"]],
  ["grid", [" import", " export"]],
]);

/**
 * @param {import("./data.js").Run} run
 * @returns {import("./chart.js").Panel}
 */
export function sankeyPanel(run) {
  const chart = addChart(
    "Energy flow",
    "over the range on show; a converter gives more than it takes where it pumps heat",
    "tall",
  );
  return ({ range }) => {
    const { nodes, links } = graph(run, range);
    const title = (/** @type {string} */ name) => nodes.get(name)?.title ?? "";
    chart.setOption(
      {
        animation: false,
        tooltip: {
          confine: true,
          formatter: (
            /** @type {{name: string, value: number, color: string, data: Partial<SankeyLink>}} */ {
              name,
              value,
              color,
              data,
            },
          ) =>
            tipRow(
              data.source && data.target ? `${title(data.source)} → ${title(data.target)}` : title(name),
              data.lineStyle?.color ?? color,
              amount(value, "Wh"),
            ),
        },
        series:
          links.length === 0
            ? []
            : [
                {
                  type: "sankey",
                  left: 4,
                  right: 150,
                  top: 16,
                  bottom: 16,
                  nodeGap: 28,
                  nodeWidth: 12,
                  draggable: false,
                  emphasis: { focus: "adjacency" },
                  lineStyle: { opacity: 0.3 },
                  label: {
                    color: "#1d2733",
                    fontSize: 12,
                    lineHeight: 14,
                    formatter: (/** @type {{name: string}} */ { name }) =>
                      `${title(name)}\n${amount(throughput(links, name), "Wh")}`,
                  },
                  data: [...nodes.values()],
                  links,
                },
              ],
      },
      true,
    );
  };
}

/**
 * The diagram can hold no loop. So a device has a node on each side, unless it is a converter that closes none.
 * @param {import("./data.js").Run} run
 * @param {import("./time.js").Range} range
 */
function graph(run, range) {
  const sized = run.flows.map((flow) => ({ flow, kwh: total(flow.kwh, range) })).sort((a, b) => b.kwh - a.kwh);
  const shown = sized.filter(({ kwh }) => kwh > (sized[0]?.kwh ?? 0) * 1e-4).slice(0, MOST_LINKS);
  /** @type {Map<string, SankeyNode>} */
  const nodes = new Map();
  /** @type {SankeyLink[]} */
  const links = [];
  for (const { flow, kwh } of shown) {
    const type = run.devices[flow.device]?.type ?? "";
    const bus = `bus ${flow.bus}`;
    const whole = `device ${flow.device}`;
    const joined = type === "converter" && !(flow.sign > 0 ? reaches(links, bus, whole) : reaches(links, whole, bus));
    const device = joined ? whole : `${whole} ${flow.sign}`;
    const direction = DIRECTIONS.get(type)?.[flow.sign > 0 ? 0 : 1] ?? "";
    nodes.set(bus, {
      name: bus,
      title: run.buses[flow.bus]?.name ?? "",
      itemStyle: { color: busColour(run, flow.bus) },
    });
    nodes.set(device, {
      name: device,
      title: flowName(run, flow) + direction,
      itemStyle: { color: deviceColour(run, flow.device) },
    });
    links.push({
      source: flow.sign > 0 ? device : bus,
      target: flow.sign > 0 ? bus : device,
      value: kwh,
      lineStyle: { color: busColour(run, flow.bus) },
    });
  }
  return { nodes, links };
}

/**
 * @param {SankeyLink[]} links
 * @param {string} from
 * @param {string} to
 */
function reaches(links, from, to) {
  const found = new Set([from]);
  for (const node of found) {
    for (const link of links) if (link.source === node) found.add(link.target);
  }
  return found.has(to);
}

/**
 * @param {SankeyLink[]} links
 * @param {string} node
 */
function throughput(links, node) {
  const sum = (/** @type {"source" | "target"} */ end) =>
    links.reduce((kwh, link) => kwh + (link[end] === node ? link.value : 0), 0);
  return Math.max(sum("source"), sum("target"));
}
