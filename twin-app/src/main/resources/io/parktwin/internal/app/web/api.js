// The twin's API, as openapi.json describes it: its types, its token and its event stream.

import { byId } from "../report/format.js";

/**
 * @typedef {{cost: number, co2_kg: number}} Sum
 * @typedef {{name: string, carrier: string, price: number | null, unserved_kw: number, spilled_kw: number, unexplained_kw: number}} Bus
 * @typedef {{id: number, kind: string, message: string, raised: string, active: boolean, acknowledged: boolean}} Alarm
 * @typedef {{name: string, feed: string, quality: string, value: number | null, age_s: number | null, late: number, note: string}} Meter
 *
 * @typedef {object} Device
 * @property {string} name
 * @property {string} type
 * @property {string} source
 * @property {boolean} [derived]
 * @property {string} [bus]
 * @property {number} set_point_kw
 * @property {Record<string, number>} kw
 * @property {Record<string, number>} modelled_kw
 * @property {number} [level_kwh]
 * @property {number} [capacity_kwh]
 * @property {number} [size]
 * @property {boolean} [costed]
 *
 * @typedef {object} State
 * @property {string} status
 * @property {string} name
 * @property {string} currency
 * @property {string} timezone
 * @property {string} time
 * @property {number} step_s
 * @property {number} speed
 * @property {boolean} control
 * @property {string} basis
 * @property {Bus[]} buses
 * @property {Device[]} devices
 * @property {{realized: Sum, planned: Sum, planned_whole_day: Sum}} today
 * @property {Alarm[]} alarms
 * @property {Meter[]} meters
 * @property {{name: string, trouble: string}[]} links
 * @property {{steps: number, overruns: number, jitter_p99_ms: number, latency_p99_ms: number}} pacing
 * @property {{cost: number, parktwin_cost: number, extra_cost: number}} [controller]
 *
 * @typedef {object} Course The last day, or the schedule.
 * @property {string[]} times
 * @property {number[]} seconds
 * @property {Record<string, Record<string, number[]>>} kw
 * @property {Record<string, number[]>} level_kwh
 * @property {Record<string, number[]>} series
 * @property {Record<string, {low: number[], high: number[]}>} [bands]
 * @property {string} [issued]
 * @property {string} [reason]
 *
 * @typedef {{status: string, id?: number, error?: string, document?: import("../report/document.js").Findings}} Job
 */

const SILENT_MILLIS = 4000;
const RETRY_MILLIS = 1000;

// A link can bring the token. It is taken out of the address, so that it is not left on show.
const linked = new URLSearchParams(location.hash.slice(1)).get("token");
if (linked) {
  sessionStorage.setItem("token", linked);
  history.replaceState(null, "", location.pathname);
}
byId("login").addEventListener("submit", (event) => {
  event.preventDefault();
  const field = /** @type {HTMLInputElement} */ (byId("token"));
  sessionStorage.setItem("token", field.value.trim());
  field.value = "";
  byId("login").hidden = true;
});

/**
 * Asks for a token if the server wants another.
 * @param {string} path
 * @param {RequestInit} request
 */
async function send(path, request) {
  const token = sessionStorage.getItem("token");
  const response = await fetch(`api/v1/${path}`, {
    ...request,
    headers: token ? { Authorization: `Bearer ${token}` } : {},
  });
  if (response.status === 401 || response.status === 403) {
    byId("wanted").textContent =
      `This needs the ${request.method ? "control" : "read"} token, from tokens.json in the run's folder:`;
    byId("login").hidden = false;
  }
  return response;
}

/**
 * A GET, or with a body a POST. A failure comes back as a job that failed.
 * @param {string} path
 * @param {object} [body]
 * @returns {Promise<Job>}
 */
export async function call(path, body) {
  try {
    return await (await send(path, body ? { method: "POST", body: JSON.stringify(body) } : {})).json();
  } catch {
    return { status: "failed", error: "The server does not answer." };
  }
}

/**
 * Follows the event stream for good, and connects again whenever it ends or falls silent.
 * @param {(event: string, json: string) => void} onEvent
 * @param {() => void} onLost
 */
export async function follow(onEvent, onLost) {
  for (;;) {
    const abort = new AbortController();
    let watchdog = setTimeout(() => abort.abort(), SILENT_MILLIS);
    try {
      const response = await send("events", { signal: abort.signal });
      const reader = response.ok ? response.body?.pipeThrough(new TextDecoderStream()).getReader() : undefined;
      let text = "";
      for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
        clearTimeout(watchdog);
        watchdog = setTimeout(() => abort.abort(), SILENT_MILLIS);
        const events = (text + part.value).split("\n\n");
        text = events.pop() ?? "";
        for (const [name = "", data = ""] of events.map((event) => event.split("\n")))
          onEvent(name.slice("event: ".length), data.slice("data: ".length));
      }
    } catch (failure) {
      if (!(failure instanceof TypeError || failure instanceof DOMException)) throw failure;
    }
    clearTimeout(watchdog);
    abort.abort();
    onLost();
    await new Promise((resolve) => setTimeout(resolve, RETRY_MILLIS));
  }
}
