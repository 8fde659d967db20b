// The twin's API, as openapi.json describes it: its types, its token and its event stream.

import { byId } from "../report/format.js";

/**
 * @typedef {{cost: number, co2_kg: number}} Sum
 * @typedef {{name: string, carrier: string, price: number | null, unserved_kw: number, spilled_kw: number, unexplained_kw: number}} Bus
 * @typedef {{id: number, kind: string, message: string, raised: string, active: boolean, acknowledged: boolean}} Alarm
 * @typedef {{name: string, feed: string, quality: string, value: number | null, unit: string, age_s: number | null, late: number, note: string}} Meter
 * @typedef {{id: number, device: string, maintenance: boolean, kw: number, from: string, until: string, active: boolean, by: string, reason: string}} Override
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
 * @property {string} why
 * @property {number | null} [highest_kw]
 * @property {number | null} [lowest_kw]
 * @property {number | null} [peak_kw]
 * @property {number | null} [defended_kw]
 * @property {boolean} [overridable]
 * @property {string[]} [modes]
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
 * @property {Override[]} overrides
 * @property {Record<string, string>} units
 * @property {number} step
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
const NO_ANSWER = "The server does not answer.";

// A link can bring the token. It is taken out of the address, so that it is not left on show.
const linked = new URLSearchParams(location.hash.slice(1)).get("token");
if (linked) {
  sessionStorage.setItem("token", linked);
  history.replaceState(null, "", location.pathname);
}
byId("login").addEventListener("submit", (event) => {
  event.preventDefault();
  const field = /** @type {HTMLInputElement} */ (byId("token"));
  useToken(field.value);
  field.value = "";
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
    if (request.method) byId("token").focus();
  }
  return response;
}

/**
 * A GET, or with a body a POST. A failure comes back with only an error.
 * @template [T=Job]
 * @param {string} path
 * @param {object} [body]
 * @returns {Promise<Partial<T> & {error?: string}>}
 */
export async function call(path, body) {
  try {
    return await (await send(path, body ? { method: "POST", body: JSON.stringify(body) } : {})).json();
  } catch {
    return /** @type {Partial<T> & {error?: string}} */ ({ error: NO_ANSWER });
  }
}

/**
 * Saves what a GET gives as a file. A plain link could not bring the token.
 * @param {string} path
 * @param {string} name
 * @returns {Promise<string>} why that failed; empty if it did not
 */
export async function download(path, name) {
  try {
    const response = await send(path, {});
    if (!response.ok) return (await response.json()).error;
    const link = Object.assign(document.createElement("a"), {
      href: URL.createObjectURL(await response.blob()),
      download: name,
    });
    link.click();
    URL.revokeObjectURL(link.href);
    return "";
  } catch {
    return NO_ANSWER;
  }
}

/** @param {string} token */
export function useToken(token) {
  sessionStorage.setItem("token", token.trim());
  byId("login").hidden = true;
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
