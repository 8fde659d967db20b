// The run as ChartData.java writes it. Every array of numbers is by bucket.

/**
 * @typedef {object} Totals
 * @property {Record<string, number> & {total: number, unserved: number}} cost
 * @property {number} co2_kg
 * @property {Record<string, number>} unserved_kwh
 * @property {Record<string, number>} spilled_kwh
 *
 * @typedef {{bus: string, kind: string, from: string, to: string, peak_kw: number, kwh: number, limits: string[]}} Shortfall
 *
 * @typedef {object} Comparison
 * @property {string} baseline
 * @property {number} baseline_cost
 * @property {number} saving
 * @property {number | null} share_captured
 * @property {number | null} baseline_share_captured
 *
 * @typedef {object} Details
 * @property {string} name
 * @property {string} currency
 * @property {string} timezone
 * @property {string} command
 * @property {string} status
 * @property {number} gap
 * @property {number} unserved_price
 * @property {number} steps
 * @property {number} step_s
 * @property {Totals} [rules]
 * @property {Totals} [threshold]
 * @property {string} strategy
 * @property {Comparison} [comparison]
 * @property {Record<string, number>} steps_by_basis
 * @property {Record<string, Record<string, number>>} energy_kwh
 * @property {Record<string, number>} cost_by_device
 * @property {number} shortfall_count
 * @property {Shortfall[]} shortfalls
 * @property {{device: string, target_kwh: number, kwh: number}[]} missed_levels
 *
 * @typedef {object} Flow What a device feeds into a bus (sign 1), or draws from it (sign -1).
 * @property {number} device -1 for what the bus left unserved (sign 1) or spilled
 * @property {number} bus
 * @property {number} sign
 * @property {number[]} kwh
 *
 * @typedef {object} Device
 * @property {string} name
 * @property {string} type
 * @property {number} [capacityKwh]
 * @property {number[]} [levelKwh]
 * @property {number} [bus]
 * @property {number[]} [tariff]
 * @property {(number | null)[]} [celsius] inside a building
 * @property {(number | null)[]} [enduranceHours] of a reserve for outages
 *
 * @typedef {object} Run
 * @property {Totals & Details} summary
 * @property {number} start epoch seconds
 * @property {number} end
 * @property {number} bucketSeconds
 * @property {number} buckets
 * @property {[number, number][]} offsets the bucket from which each offset from UTC holds
 * @property {{name: string, carrier: string, price: (number | null)[]}[]} buses
 * @property {Device[]} devices
 * @property {Flow[]} flows
 * @property {Record<string, number[]>} costs
 */

export const PALETTE = [
  "#3f7cc4",
  "#f0a830",
  "#3aa379",
  "#8d63c7",
  "#e2733a",
  "#45b5d1",
  "#d867a8",
  "#93b541",
  "#9a6b4a",
  "#2f5590",
  "#c9b458",
  "#1f7a76",
];
const LOAD_COLOURS = ["#aab4c0", "#8793a2", "#c8cfd8"];
export const ALARM = "#d7263d";

/** @type {Map<string, string>} */
export const CARRIER_COLOURS = new Map([
  ["electricity", "#d9a514"],
  ["heat", "#d9573b"],
  ["cooling", "#3a9bd4"],
  ["gas", "#7d6b91"],
]);

/**
 * @param {(number | null)[]} values
 * @param {import("./time.js").Range} range
 */
export function total(values, range) {
  let sum = 0;
  for (let bucket = range.from; bucket < range.to; bucket++) sum += values[bucket] ?? 0;
  return sum;
}

/**
 * The mean of the values that are there, or null.
 * @param {(number | null)[]} values
 * @param {import("./time.js").Range} range
 */
export function mean(values, range) {
  const count = values.slice(range.from, range.to).filter((value) => value !== null).length;
  return count ? total(values, range) / count : null;
}

/**
 * @param {Run} run
 * @param {number} index
 */
export function deviceColour(run, index) {
  const device = run.devices[index];
  if (!device) return ALARM;
  const isLoad = device.type === "load";
  const bus = run.flows.find((flow) => flow.device === index)?.bus;
  const earlier = run.devices
    .slice(0, index)
    .filter((other, at) =>
      isLoad
        ? other.type === "load" && run.flows.some((flow) => flow.device === at && flow.bus === bus)
        : other.type !== "load",
    );
  const colours = isLoad ? LOAD_COLOURS : PALETTE;
  return colours[earlier.length % colours.length] ?? ALARM;
}

/**
 * @param {Run} run
 * @param {number} index
 */
export function busColour(run, index) {
  const carrier = run.buses[index]?.carrier ?? "";
  const first = run.buses.findIndex((bus) => bus.carrier === carrier) === index;
  return (first && CARRIER_COLOURS.get(carrier)) || (PALETTE[(index * 3 + 2) % PALETTE.length] ?? ALARM);
}

/**
 * @param {Run} run
 * @param {Flow} flow
 */
export function flowName(run, flow) {
  return run.devices[flow.device]?.name ?? (flow.sign > 0 ? "unserved" : "spilled");
}

/**
 * The indexes of the buses, those of the usual carriers first and in their usual order.
 * @param {Run} run
 */
export function busOrder(run) {
  const usual = [...CARRIER_COLOURS.keys()];
  const rank = (/** @type {number} */ bus) => (usual.indexOf(run.buses[bus]?.name ?? "") + 100) % 100;
  return run.buses.map((_, bus) => bus).sort((a, b) => rank(a) - rank(b));
}
