// How the plant differs from its park file: the drifts, the button that accepts a fit, and the fit's report.

import { showDocument } from "../report/document.js";
import { byId, element } from "../report/format.js";
import { call } from "./api.js";

/**
 * @typedef {object} Calibration
 * @property {string} [time]
 * @property {string} next
 * @property {{fit: string, text: string}[]} [drifts]
 * @property {import("./api.js").Job["document"]} [document]
 */

const ASK_MILLIS = 60_000;
let asked = Number.NEGATIVE_INFINITY;

/**
 * Asks at most once a minute, unless the whole report is wanted.
 * @param {boolean} withReport
 */
export async function showDrifts(withReport) {
  if (!withReport && performance.now() - asked < ASK_MILLIS) return;
  asked = performance.now();
  present(await call("calibration"), withReport);
}

/**
 * @param {Partial<Calibration> & {error?: string}} calibration
 * @param {boolean} withReport
 */
function present({ time, next, drifts = [], document, error }, withReport) {
  byId("drifted").hidden = drifts.length === 0;
  for (const id of ["drifts", "fits"]) byId(id).replaceChildren(...drifts.map(row));
  const day = (/** @type {string | undefined} */ stamp) => stamp?.slice(0, 10);
  byId("fitting").textContent =
    error ?? `${time ? `Fitted on ${day(time)}. ` : ""}The next fit is due on ${day(next)}.`;
  if (withReport && document) showDocument(document, byId("fitted"));
}

/** @param {{fit: string, text: string}} drift */
function row({ fit, text }) {
  const button = Object.assign(element("button", "", "Accept the fit"), { type: "button" });
  const answer = element("span", "note", "");
  button.setAttribute("aria-label", `Accept the fit of ${fit}`);
  answer.setAttribute("role", "status");
  button.addEventListener("click", async () => {
    const { error } = await call("calibration/accept", { fit, by: localStorage.getItem("operator") ?? "" });
    answer.textContent = error ?? "It is in the park file, and the twin is taking that up.";
    button.hidden = !error;
  });
  return element("p", "fields", element("span", "", text), button, answer);
}

byId("fit").addEventListener("click", async () => {
  byId("fitting").textContent = "Fitting…";
  present(await call("calibration", {}), true);
});
