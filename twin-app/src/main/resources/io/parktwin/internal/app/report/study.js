// The page of evaluate, hedge and plan.

import { showDocument } from "./document.js";
import { byId } from "./format.js";

/** @type {import("./document.js").Findings} */
const findings = JSON.parse(byId("data").textContent ?? "");
document.title = `${findings.title} · Parktwin`;
byId("name").textContent = findings.title;
byId("method").textContent = findings.subtitle;
showDocument(findings, byId("panels"));
