// What an operator does: reading why each device runs as it does, and overriding one.

import { byId, element, figure } from "../report/format.js";
import { call, useToken } from "./api.js";

/** @typedef {import("./api.js").State} State */
/** @typedef {import("./api.js").Device} Device */
/**
 * @typedef {object} Preview
 * @property {number | null} cost
 * @property {number | null} unserved_kwh
 * @property {number | null} unserved_cost
 * @property {string | null} counted_until
 * @property {string} [gives_way_at]
 */

const MOST_DEVICES = 300;
const dialog = /** @type {HTMLDialogElement} */ (byId("override"));
const field = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (byId(id));
const minute = (/** @type {string} */ stamp) => stamp.slice(0, 16).replace("T", " ");

/** @type {State | undefined} */
let latest;
/** @type {Device | undefined} */
let chosen;
/** The order whose cost is on show. Only that one can be confirmed. */
let priced = "";
let shownDevices = "";
let shownOverrides = "";

export const operatorName = () => localStorage.getItem("operator") ?? "";

/**
 * @param {string} label
 * @param {string} spoken what a screen reader says, since there are many with one label
 * @param {() => void} onPress
 */
function button(label, spoken, onPress) {
  const made = element("button", "", label);
  made.setAttribute("aria-label", spoken);
  made.addEventListener("click", onPress);
  return made;
}

/**
 * Rows are made only when the devices change, so that a button keeps the focus.
 * @param {State} state
 */
export function showReasons(state) {
  latest = state;
  const devices = state.devices.slice(0, MOST_DEVICES);
  const names = devices.map(({ name }) => name).join();
  if (names !== shownDevices) {
    shownDevices = names;
    byId("reasons").replaceChildren(
      ...devices.map(({ name, overridable }) =>
        element(
          "div",
          "reason",
          element("strong", "", name),
          element("span", ""),
          overridable ? button("Override", `Override ${name}`, () => open(name)) : "",
        ),
      ),
    );
  }
  for (const [index, { name, why }] of devices.entries()) {
    const row = byId("reasons").children[index];
    row?.classList.toggle(
      "held",
      state.overrides.some((one) => one.device === name && one.active),
    );
    const text = row?.children[1];
    if (text && text.textContent !== why) text.textContent = why;
  }
  showOverrides(state.overrides);
}

/** @param {import("./api.js").Override[]} overrides */
function showOverrides(overrides) {
  if (JSON.stringify(overrides) === shownOverrides) return;
  shownOverrides = JSON.stringify(overrides);
  byId("overrides").replaceChildren(
    overrides.length ? element("h2", "", "Overrides") : "",
    ...overrides.map(({ id, device, maintenance, kw, from, until, by, active }) =>
      element(
        "div",
        active ? "reason held" : "reason",
        element("strong", "", device),
        element(
          "span",
          "",
          `${maintenance ? "out of service" : `at ${figure(kw)} kW`} from ${minute(from)} to ${minute(until)}, by ${by}`,
        ),
        button("End", `End the override of ${device}`, () => call(`overrides/${id}/end`, { by: operatorName() })),
      ),
    ),
  );
}

/** @param {string} name */
function open(name) {
  chosen = latest?.devices.find((device) => device.name === name);
  if (!chosen) return;
  const { lowest_kw: lowest, highest_kw: highest, modes = [] } = chosen;
  byId("override-title").textContent = `Override ${name}`;
  byId("bounds").textContent =
    `${figure(lowest ?? 0)} to ${figure(highest ?? 0)}${lowest ? "; below zero, it charges" : ""}`;
  byId("mode-choice").replaceChildren(...modes.map((mode) => new Option(mode)));
  field("hold").checked = true;
  for (const [id, value] of Object.entries({ kw: "0", begin: "", hours: "1", by: operatorName(), reason: "" }))
    field(id).value = value;
  edited();
  dialog.showModal();
}

function edited() {
  const maintenance = field("maintenance").checked;
  byId("power").hidden = field("kw").disabled = maintenance;
  byId("modes").hidden = maintenance || (chosen?.modes?.length ?? 0) < 2;
  if (JSON.stringify(order()) === priced && dialog.open) return;
  priced = "";
  byId("cost").textContent = "";
  byId("confirm").textContent = "Show the cost";
}

/** Who orders it and why does not change its cost. */
function order() {
  return {
    device: chosen?.name,
    ...(field("maintenance").checked ? { maintenance: true } : { kw: field("kw").valueAsNumber }),
    ...(!byId("modes").hidden && { mode: field("mode-choice").value }),
    ...(field("begin").value && { from: field("begin").value }),
    for: `${Math.round(3600 * field("hours").valueAsNumber)}s`,
  };
}

/** @param {Partial<Preview>} preview */
function costInWords({ cost, unserved_kwh: unserved, unserved_cost: penalty, counted_until: until, gives_way_at: at }) {
  if (typeof cost !== "number") return "There is no schedule to compare with, so its cost is not known.";
  const money = (/** @type {number} */ amount) =>
    `${figure(Math.round(Math.abs(amount) * 100) / 100)} ${latest?.currency ?? ""}`.trim();
  const total = cost + (penalty ?? 0);
  return [
    `It is expected to cost ${money(total)} ${total < -0.005 ? "less" : "more"}, counted up to ${minute(until ?? "")}.`,
    (unserved ?? 0) > 0.05 &&
      `It would leave ${figure(unserved ?? 0)} kWh of load unserved, which is ${money(penalty ?? 0)} of that.`,
    at && `The device is not expected to keep to it at ${minute(at)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

byId("order").addEventListener("input", edited);
byId("cancel").addEventListener("click", () => dialog.close());
byId("order").addEventListener("submit", async (event) => {
  event.preventDefault();
  localStorage.setItem("operator", field("by").value);
  if (field("order-token").value) useToken(field("order-token").value);
  field("order-token").value = "";
  const asked = order();
  const confirmed = JSON.stringify(asked) === priced;
  byId("cost").textContent = confirmed ? "Sending…" : "Working out the cost…";
  /** @type {Partial<Preview> & {error?: string}} */
  const answer = await call(confirmed ? "overrides" : "overrides/preview", {
    ...asked,
    by: field("by").value,
    reason: field("reason").value,
  });
  byId("asks-token").hidden = byId("login").hidden;
  if (answer.error) {
    byId("cost").textContent = byId("login").hidden ? answer.error : "This needs the control token.";
    if (!byId("login").hidden) field("order-token").focus();
  } else if (confirmed) {
    dialog.close();
  } else if (JSON.stringify(order()) === JSON.stringify(asked)) {
    priced = JSON.stringify(asked);
    byId("cost").textContent = costInWords(answer);
    byId("confirm").textContent = "Confirm";
    byId("confirm").focus();
  }
});

export async function showLog() {
  /** @type {{actions?: {time: string, by: string, what: string}[], error?: string}} */
  const { actions = [], error } = await call("log");
  byId("log").replaceChildren(
    element(
      "section",
      "",
      element(
        "h2",
        "",
        "Who did what ",
        element("span", "note", error ?? (actions.length ? "the newest first" : "nothing so far")),
      ),
      ...actions.map(({ time, by, what }) =>
        element("div", "reason", element("strong", "", minute(time)), element("span", "", `${by} ${what}`)),
      ),
    ),
  );
}
