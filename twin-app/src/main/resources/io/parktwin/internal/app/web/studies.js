// The views that have the server work something out: the evaluation, and a what-if on a device's size.

import { showDocument } from "../report/document.js";
import { byId } from "../report/format.js";
import { call } from "./api.js";

const POLL_MILLIS = 400;
const chosen = /** @type {HTMLSelectElement} */ (byId("device"));
const size = /** @type {HTMLInputElement} */ (byId("size"));

/** @type {import("./api.js").Device[]} */
let sizable = [];

/**
 * @param {Partial<import("./api.js").Job>} job
 * @param {string} noteId
 * @param {string} resultId
 */
function present({ error, document }, noteId, resultId) {
  byId(noteId).textContent = error ?? document?.subtitle ?? "";
  if (document) showDocument(document, byId(resultId));
}

export async function evaluate() {
  byId("evaluating").textContent = "Replaying the last week…";
  present(await call("evaluation"), "evaluating", "evaluated");
}

/** @param {import("./api.js").State} state */
export function offerDevices({ devices }) {
  const offered = devices.filter((device) => device.size !== undefined);
  const sizes = (/** @type {typeof sizable} */ some) => some.map(({ name, size }) => `${name} ${size}`).join();
  if (sizes(offered) === sizes(sizable)) return;
  sizable = offered;
  chosen.replaceChildren(...sizable.map(({ name }) => new Option(name)));
  describeChoice();
}

function describeChoice() {
  const device = sizable[chosen.selectedIndex];
  size.value = String(device?.size ?? "");
  byId("unit").textContent = device?.type === "storage" ? "kWh" : "kW";
  byId("asking").textContent = device?.costed
    ? ""
    : "It has no invest in the park file, so only its operation is compared.";
}

chosen.addEventListener("change", describeChoice);
byId("evaluate").addEventListener("click", evaluate);
byId("question").addEventListener("submit", async (event) => {
  event.preventDefault();
  byId("asking").textContent = "Replaying…";
  let job = await call("jobs", { device: sizable[chosen.selectedIndex]?.name, size: size.valueAsNumber });
  while (job.id && !job.document && !job.error) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLIS));
    job = await call(`jobs/${job.id}`);
  }
  present(job, "asking", "answer");
});
