// The figures of the whole period: heading, tiles, shortfalls and tables.

import { amount, byId, element, figure, tableRows } from "./format.js";
import { duration } from "./time.js";

/** @typedef {import("./data.js").Run["summary"]} Summary */

const SHORTFALLS_SHOWN = 5;

/**
 * @param {Summary} summary
 * @param {string} period
 */
export function showOverview(summary, period) {
  document.title = `${summary.name} · Parktwin`;
  byId("name").textContent = summary.name;
  byId("method").textContent =
    `${period} (${summary.timezone}) · ${figure(summary.steps)} steps of ${duration(summary.step_s)} · ${method(summary)}`;
  const places = Math.abs(summary.cost.total) < 10000 ? 2 : 0;
  const money = (/** @type {number} */ value) =>
    (Math.abs(value) < 0.005 ? 0 : value).toLocaleString("en-US", {
      minimumFractionDigits: places,
      maximumFractionDigits: places,
    });
  byId("tiles").append(...tiles(summary, (value) => `${money(value)} ${summary.currency}`));
  showShortfalls(summary);
  const columns = [summary, summary.rules, summary.threshold].filter((column) => column !== undefined);
  const kinds = [
    ...Object.keys(summary.cost).filter((kind) => kind !== "total" && columns.some(({ cost }) => cost[kind])),
    "total",
  ];
  byId("costs").append(
    ...tableRows(
      [summary.currency, "this run", "the rules", "threshold rule"].slice(0, columns.length + 1),
      kinds.map((kind) => [kind.replace("_", " "), ...columns.map(({ cost }) => money(cost[kind] ?? 0))]),
    ),
  );
  byId("devices").append(
    ...tableRows(
      ["device", "bus", "energy", `cost ${summary.currency}`],
      Object.entries(summary.energy_kwh).map(([name, byBus]) => [
        name,
        Object.keys(byBus).join("\n"),
        Object.values(byBus)
          .map((kwh) => amount(kwh, "Wh"))
          .join("\n"),
        money(summary.cost_by_device[name] ?? 0),
      ]),
    ),
  );
}

/** @param {string} strategy */
function baselineName(strategy) {
  return strategy === "threshold" ? "the threshold rule" : "the rules";
}

/** @param {Summary} summary */
function method({ command, status, strategy, gap, steps_by_basis: steps }) {
  if (status === "rules") return `simulated under ${baselineName(strategy)}`;
  const fallbacks = (steps.last_schedule ?? 0) + (steps.fallback_rules ?? 0);
  return [
    command === "dispatch" ? "one schedule, with every series known" : "simulated with rolling dispatch",
    ...(steps.best_found ? [`not proven optimal (gap at most ${figure(100 * gap)} %)`] : []),
    ...(fallbacks ? [`${figure(fallbacks)} steps on a fallback`] : []),
  ].join(" · ");
}

/**
 * @param {Summary} summary
 * @param {(value: number) => string} money
 */
function tiles(summary, money) {
  /** @type {(title: string, value: string, note: string, mood?: string) => HTMLElement} */
  const tile = (title, value, note, mood = "") =>
    element("div", `tile ${mood}`, title, element("strong", "", value), element("span", "note", note));
  const sum = (/** @type {Record<string, number>} */ byBus) => Object.values(byBus).reduce((a, b) => a + b, 0);
  const mass = (/** @type {number} */ kg) => (Math.abs(kg) >= 1e4 ? `${figure(kg / 1000)} t` : `${figure(kg)} kg`);
  const { rules, cost, comparison } = summary;
  const made = [
    tile("Total cost", money(cost.total), summary.command === "dispatch" ? "with perfect foresight" : "as realized"),
  ];
  if (comparison) {
    const { saving, baseline_cost: theirs, share_captured: share } = comparison;
    const baseline = baselineName(comparison.baseline);
    const part = theirs > 0 ? `${((100 * saving) / theirs).toFixed(1)} % of ${money(theirs)}` : "";
    made.push(tile(`Saving against ${baseline}`, money(saving), part, saving < -0.005 ? "bad" : "good"));
    if (share !== null) {
      const percent = (/** @type {number} */ value) => `${Math.round(100 * value)} %`;
      const theirShare = comparison.baseline_share_captured ?? 0;
      const note = `of what the stores could save; ${baseline}: ${theirShare < 0 ? "none" : percent(theirShare)}`;
      made.push(tile("Share captured", percent(share), note));
    }
  }
  const [unserved, spilled] = [sum(summary.unserved_kwh), sum(summary.spilled_kwh)];
  return [
    ...made,
    tile("CO₂", mass(summary.co2_kg), rules ? `${mass(rules.co2_kg)} under the rules` : ""),
    tile(
      "Unserved load",
      unserved ? amount(unserved, "Wh") : "none",
      spilled ? `${amount(spilled, "Wh")} spilled` : "nothing spilled",
      unserved || spilled ? "bad" : "",
    ),
  ];
}

/** @param {Summary} summary */
function showShortfalls({ command, shortfalls, shortfall_count: count, missed_levels: missed }) {
  const section = byId("shortfalls");
  // In a simulation a final level is only a target, and the last forecast error alone may miss it.
  section.hidden = count === 0 && (missed.length === 0 || command === "simulate");
  const clock = (/** @type {string} */ stamp) =>
    stamp
      .slice(0, stamp.slice(17, 19) === "00" ? 16 : 19)
      .replace("T", "\u00a0")
      .replaceAll("-", "\u2011");
  const note =
    count > SHORTFALLS_SHOWN ? `the largest ${SHORTFALLS_SHOWN} of ${figure(count)}; all are in shortfalls.csv` : "";
  section.append(element("h2", "", "Shortfalls ", element("span", "note", note)));
  if (count) {
    section.append(
      element(
        "table",
        "",
        ...tableRows(
          ["bus", "when", "up to", "in all", "limits that bind"],
          shortfalls
            .slice(0, SHORTFALLS_SHOWN)
            .map((one) => [
              `${one.bus} ${one.kind}`,
              `${clock(one.from)} to ${clock(one.to)}`,
              amount(one.peak_kw, "W").replace(" ", "\u00a0"),
              amount(one.kwh, "Wh").replace(" ", "\u00a0"),
              one.limits.join("; "),
            ]),
        ),
      ),
    );
  }
  for (const { device, kwh, target_kwh: target } of missed) {
    section.append(
      element(
        "p",
        "",
        `${device} ends at ${amount(kwh, "Wh")}, and not at its final level of ${amount(target, "Wh")}.`,
      ),
    );
  }
}
