// The charts over time: flows on each bus, storage levels, prices and costs.

import { timePanel } from "./chart.js";
import { ALARM, busColour, busOrder, deviceColour, flowName, mean, PALETTE, total } from "./data.js";

/** @typedef {import("./data.js").Run} Run */
/** @typedef {import("./chart.js").Trace} Trace */
/** @typedef {import("./chart.js").View} View */

const MOST_FLOWS = 16;
const MOST_STORES = 8;

/**
 * @param {Run} run
 * @param {(bar: import("./time.js").Range) => void} onPick
 */
export function timePanels(run, onPick) {
  const { currency } = run.summary;
  const panels = busOrder(run)
    .filter((bus) => run.flows.some((flow) => flow.bus === bus))
    .map((bus) =>
      timePanel(
        { title: run.buses[bus]?.name ?? "", note: "supply above the line, use below", unit: "kW" },
        busTraces(run, bus),
        onPick,
      ),
    );
  if (run.devices.some((device) => device.capacityKwh)) {
    const heading = {
      title: "Storage levels",
      note: "share of capacity; a band is the range within each bar",
      unit: "%",
      limits: { min: 0, max: 100 },
    };
    panels.push(timePanel(heading, (view) => levelTraces(run, view), onPick));
  }
  if (run.devices.some((device) => device.celsius)) {
    const heading = {
      title: "Indoor temperatures",
      note: "mean of each bar",
      unit: "°C",
      limits: temperatureLimits(run),
    };
    panels.push(timePanel(heading, (view) => deviceTraces(run, view, "celsius", mean), onPick));
  }
  if (run.devices.some((device) => device.enduranceHours)) {
    const heading = {
      title: "If the grid failed",
      note: "how long the critical load would last; the least of each bar",
      unit: "h",
    };
    panels.push(timePanel(heading, (view) => deviceTraces(run, view, "enduranceHours", least), onPick));
  }
  const note = "solid: what one more kWh of load would cost on a bus; dashed: import tariff";
  panels.push(timePanel({ title: "Prices", note, unit: `${currency}/kWh` }, (view) => priceTraces(run, view), onPick));
  panels.push(
    timePanel(
      { title: "Costs", note: "for each bar; earnings below the line", unit: currency },
      (view) => costTraces(run, view),
      onPick,
    ),
  );
  return panels;
}

/**
 * Loads stand next to the line and stores furthest from it. On a crowded bus, the smallest flows are added up.
 * @param {Run} run
 * @param {number} bus
 * @returns {(view: View) => Trace[]}
 */
function busTraces(run, bus) {
  const order = ["load", "building", "shiftable_load", "ev_fleet", "source", "converter", "grid", "vent", "storage"];
  const rank = (/** @type {import("./data.js").Flow} */ flow) =>
    (order.indexOf(run.devices[flow.device]?.type ?? "") + 20) % 20;
  const size = (/** @type {import("./data.js").Flow} */ flow) =>
    flow.device < 0 ? Number.MAX_VALUE : total(flow.kwh, { from: 0, to: run.buckets });
  const flows = run.flows.filter((flow) => flow.bus === bus).sort((a, b) => size(b) - size(a));
  const groups = [
    ...flows
      .slice(0, MOST_FLOWS)
      .sort((a, b) => rank(a) - rank(b))
      .map((flow) => ({ name: flowName(run, flow), colour: deviceColour(run, flow.device), members: [flow] })),
    ...[1, -1].map((sign) => ({
      name: "all others",
      colour: "#d5d0c5",
      members: flows.slice(MOST_FLOWS).filter((flow) => flow.sign === sign),
    })),
  ].filter((group) => group.members.length);
  return ({ bars, clock }) =>
    groups.map(({ name, colour, members }) => ({
      name,
      colour,
      kind: "bar",
      values: bars.map(
        (bar) => (members.reduce((kwh, flow) => kwh + flow.sign * total(flow.kwh, bar), 0) * 3600) / clock.seconds(bar),
      ),
    }));
}

/**
 * @param {Run} run
 * @param {View} view
 * @returns {Trace[]}
 */
function levelTraces(run, { bars }) {
  return run.devices
    .map((device, index) => ({ ...device, index }))
    .filter((device) => device.capacityKwh)
    .sort((a, b) => (b.capacityKwh ?? 0) - (a.capacityKwh ?? 0))
    .slice(0, MOST_STORES)
    .map(({ name, capacityKwh = 1, levelKwh = [], index }) => {
      const shares = bars.map((bar) => levelKwh.slice(bar.from, bar.to + 1).map((kwh) => (100 * kwh) / capacityKwh));
      const band = shares.map((within) => [Math.min(...within), Math.max(...within)]);
      return {
        name,
        colour: deviceColour(run, index),
        kind: "line",
        values: shares.map((within) => mean(within, { from: 0, to: within.length })),
        ...(shares.some((within) => within.length > 2) && { band }),
      };
    });
}

/**
 * A bus that is short has the price of unserved energy, which would flatten every other line; such steps are left out.
 * @param {Run} run
 * @param {View} view
 * @returns {Trace[]}
 */
function priceTraces(run, { bars }) {
  const usual = (/** @type {number | null} */ price) =>
    price !== null && Math.abs(price) < run.summary.unserved_price / 25 ? price : null;
  /** @type {Trace[]} */
  const traces = [];
  for (const bus of busOrder(run)) {
    const prices = (run.buses[bus]?.price ?? []).map(usual);
    traces.push({
      name: run.buses[bus]?.name ?? "",
      colour: busColour(run, bus),
      kind: "step",
      values: bars.map((bar) => mean(prices, bar)),
    });
  }
  run.devices.forEach(({ name, tariff }, index) => {
    if (tariff)
      traces.push({
        name: `${name} tariff`,
        colour: deviceColour(run, index),
        kind: "dashes",
        values: bars.map((bar) => mean(tariff, bar)),
      });
  });
  return traces.filter((trace) => trace.values.some((value) => value !== null));
}

/**
 * @param {Run} run
 * @param {View} view
 * @returns {Trace[]}
 */
function costTraces(run, { bars }) {
  return Object.entries(run.costs).map(([kind, costs], index) => ({
    name: kind.replace("_", " "),
    colour: (kind !== "unserved" && PALETTE[index]) || ALARM,
    kind: "bar",
    values: bars.map((bar) => total(costs, bar)),
  }));
}

/**
 * @param {Run} run
 * @param {View} view
 * @param {"celsius" | "enduranceHours"} field
 * @param {typeof mean} ofBar
 * @returns {Trace[]}
 */
function deviceTraces(run, { bars }, field, ofBar) {
  return run.devices.flatMap((device, index) => {
    const values = device[field];
    return values
      ? [
          {
            name: device.name,
            colour: deviceColour(run, index),
            kind: "line",
            values: bars.map((bar) => ofBar(values, bar)),
          },
        ]
      : [];
  });
}

/** @type {typeof mean} */
function least(values, { from, to }) {
  const known = values.slice(from, to).filter((value) => value !== null);
  return known.length ? known.reduce((a, b) => Math.min(a, b)) : null;
}

/** @param {Run} run */
function temperatureLimits(run) {
  const known = run.devices.flatMap((device) => device.celsius ?? []).filter((value) => value !== null);
  return {
    min: Math.floor(known.reduce((a, b) => Math.min(a, b)) - 0.5),
    max: Math.ceil(known.reduce((a, b) => Math.max(a, b)) + 0.5),
  };
}
