// The parts of the page that are text: today's tiles, the alarms, and the tables of devices and feeds.

import { tileRow } from "../report/document.js";
import { amount, byId, element, figure, tableRows } from "../report/format.js";
import { call } from "./api.js";
import { isBeyondLimit, mirror } from "./diagram.js";
import { operatorName } from "./operate.js";

/** @typedef {import("./api.js").State} State */

/** @type {Record<string, string>} */
const BASES = {
  optimal: "on an optimal schedule",
  best_found: "on the best schedule found",
  last_schedule: "on an old schedule",
  fallback_rules: "on the rules, for want of a schedule",
  rules: "under the rules",
  external: "under another controller",
};

/** @param {State} state */
export function showHeading({ name, time, timezone, speed, status, control, basis }) {
  document.title = `${name} · Parktwin`;
  byId("name").textContent = name;
  byId("clock").textContent = time.slice(0, 19).replace("T", " ");
  byId("mode").textContent = [
    timezone,
    status === "complete" ? "played to its end" : speed !== 1 && `${figure(speed)} times as fast`,
    BASES[basis],
    control && "in control of hardware",
  ]
    .filter(Boolean)
    .join(" · ");
}

/** @param {State} state */
export function showToday({ today, currency, meters, alarms, controller, devices, buses }) {
  const money = (/** @type {number} */ value) => `${figure(Math.round(value * 100) / 100)} ${currency}`;
  const mass = (/** @type {number} */ kg) => `${figure(Math.round(kg))} kg`;
  const { realized, planned, planned_whole_day: whole } = today;
  const grids = devices.filter(
    ({ type, bus }) => type === "grid" && buses.some((one) => one.name === bus && one.carrier === "electricity"),
  );
  const importKw = grids.reduce((kw, device) => kw + (device.kw[device.bus ?? ""] ?? 0), 0);
  const limitKw = grids.reduce(
    (kw, grid) => kw + Math.abs((importKw < 0 ? grid.lowest_kw : grid.highest_kw) ?? Infinity),
    0,
  );
  const good = meters.filter((meter) => meter.quality === "good").length;
  const active = alarms.filter((alarm) => alarm.active).length;
  const row = tileRow([
    {
      title: "Cost today",
      value: money(realized.cost),
      note: `plan ${money(planned.cost)} so far, ${money(whole.cost)} in all`,
    },
    {
      title: "CO₂ today",
      value: mass(realized.co2_kg),
      note: `plan ${mass(planned.co2_kg)} so far, ${mass(whole.co2_kg)} in all`,
    },
    {
      title: importKw < 0 ? "Export now" : "Import now",
      value: amount(Math.abs(importKw), "W"),
      note: Number.isFinite(limitKw) ? `of electricity; the limit is ${amount(limitKw, "W")}` : "of electricity",
    },
    {
      title: "Meters",
      value: meters.length ? `${good} of ${meters.length}` : "simulated",
      note: meters.length ? "are good" : "the park plays its own series",
    },
    {
      title: "Alarms",
      value: active ? `${active} active` : "none",
      note: `${alarms.filter((alarm) => !alarm.acknowledged).length} to acknowledge`,
    },
    ...(controller
      ? [
          {
            title: "Against Parktwin's dispatch",
            value: `${controller.extra_cost > 0 ? "+" : ""}${money(controller.extra_cost)}`,
            note: `${money(controller.cost)} since the start`,
          },
        ]
      : []),
  ]);
  row.children[2]?.classList.add(grids.some(isBeyondLimit) ? "bad" : "fine");
  row.children[3]?.classList.add(good < meters.length ? "bad" : "fine");
  row.children[4]?.classList.add(active ? "bad" : "good");
  byId("today").replaceChildren(row);
}

let shownAlarms = "";

/**
 * They are drawn only when they change, or a button would be replaced under the finger.
 * @param {State} state
 */
export function showAlarms({ alarms }) {
  if (JSON.stringify(alarms) === shownAlarms) return;
  shownAlarms = JSON.stringify(alarms);
  byId("alarms").replaceChildren(
    ...alarms.map(({ id, kind, message, raised, active, acknowledged }) => {
      const button = element("button", "", "Acknowledge");
      button.addEventListener("click", () => call(`alarms/${id}/ack`, { by: operatorName() }));
      return element(
        "div",
        active ? "alarm active" : "alarm",
        element("strong", "", kind.replaceAll("_", " ")),
        element("span", "note", raised.slice(5, 16).replace("T", " ")),
        element("span", "", active ? message : `Over: ${message}`),
        acknowledged ? element("span", "note", "acknowledged") : button,
      );
    }),
  );
}

/**
 * @param {string} title
 * @param {string} note
 * @param {string[]} head
 * @param {string[][]} rows
 */
export function table(title, note, head, rows) {
  const made = element("table", "", ...tableRows(head, rows));
  for (const cell of made.querySelectorAll("tr > td:nth-child(2)")) {
    cell.className = /^(good|measured|up)$/.test(cell.textContent ?? "")
      ? "good"
      : /^(stale|bad|none|down)$/.test(cell.textContent ?? "")
        ? "bad"
        : "";
  }
  return rows.length
    ? [
        element(
          "section",
          head.length > 5 ? "wide" : "",
          element("h2", "", `${title} `, element("span", "note", note)),
          Object.assign(element("div", "scrolls", made), { tabIndex: 0 }),
        ),
      ]
    : [];
}

/** @param {State} state */
export function showField({ devices, buses, meters, links, pacing }) {
  const kw = (/** @type {number[]} */ values) => values.map((value) => figure(Math.round(value * 10) / 10)).join("\n");
  mirror(
    byId("field").firstChild ?? byId("field").appendChild(element("div", "")),
    element(
      "div",
      "blocks",
      ...table(
        "Meters",
        "",
        ["meter", "quality", "feed", "value", "age, s", "late", "note"],
        meters.map((meter) => [
          meter.name,
          meter.quality,
          meter.feed,
          meter.value === null ? "-" : `${figure(meter.value)} ${meter.unit}`,
          meter.age_s === null ? "-" : meter.age_s.toFixed(1),
          figure(meter.late),
          meter.note,
        ]),
      ),
      ...table(
        "Devices",
        "kW into each bus",
        ["device", "source", "set-point", "bus", "now", "modelled", "difference"],
        devices
          .filter((device) => device.bus)
          .map((device) => [
            device.name,
            device.derived ? "worked out" : device.source,
            kw([device.set_point_kw]),
            Object.keys(device.kw).join("\n"),
            kw(Object.values(device.kw)),
            kw(Object.values(device.modelled_kw)),
            device.source === "measured"
              ? kw(Object.entries(device.kw).map(([bus, value]) => value - (device.modelled_kw[bus] ?? 0)))
              : "",
          ]),
      ),
      ...table(
        "Buses",
        "kW",
        ["bus", "unexplained", "unserved", "spilled"],
        buses.map((bus) => [bus.name, kw([bus.unexplained_kw]), kw([bus.unserved_kw]), kw([bus.spilled_kw])]),
      ),
      ...table(
        "Connections",
        "",
        ["connection", "state", "reason"],
        links.map(({ name, trouble }) => [name, trouble ? "down" : "up", trouble]),
      ),
      ...table(
        "Pacing",
        "99 % of steps are within these",
        ["steps", "overruns", "jitter, ms", "set-points ready, ms"],
        [[pacing.steps, pacing.overruns, pacing.jitter_p99_ms, pacing.latency_p99_ms].map(figure)],
      ),
    ),
  );
}
