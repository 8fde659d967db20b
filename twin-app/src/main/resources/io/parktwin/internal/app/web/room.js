// The control-room page: it follows the twin's events, and draws the view that is on show.

import { byId, element } from "../report/format.js";
import { follow } from "./api.js";
import { drawFlows, drawForecasts, drawLevels } from "./course.js";
import { drawDiagram, sortedBuses } from "./diagram.js";
import { showAlarms, showField, showHeading, showToday } from "./panels.js";
import { evaluate, offerDevices } from "./studies.js";

/** Between new schedules, the charts move on this often. */
const CHART_MILLIS = 2000;

/** @type {Partial<import("./course.js").Park>} */
const park = {};
const tabs = [...byId("tabs").querySelectorAll("button")];
let view = "";
let bus = "";
let charted = 0;
let drawing = false;

/** @param {boolean} chartsToo */
function drawSoon(chartsToo) {
  if (chartsToo) charted = 0;
  if (!drawing) requestAnimationFrame(draw);
  drawing = true;
}

function draw() {
  drawing = false;
  const { state, history, schedule } = park;
  if (!state || !history || !schedule) return;
  const chartsToo = !charted || performance.now() - charted > CHART_MILLIS;
  if (chartsToo) charted = performance.now();
  showHeading(state);
  offerDevices(state);
  if (view === "overview") {
    showToday(state);
    showAlarms(state);
    drawDiagram(state);
    if (!bus) offerBuses(sortedBuses(state).map(({ name }) => name));
    byId("issued").textContent = schedule.issued
      ? `scheduled at ${schedule.issued.slice(11, 19)}: ${schedule.reason?.replace("_", " ")}`
      : "";
    if (chartsToo) {
      drawFlows({ state, history, schedule }, bus);
      drawLevels({ state, history, schedule });
    }
  } else if (view === "forecasts" && chartsToo) {
    drawForecasts({ state, history, schedule });
  } else if (view === "field") {
    showField(state);
  }
}

/** @param {string[]} names */
function offerBuses(names) {
  const buttons = names.map((name) => element("button", "", name));
  const choose = (/** @type {number} */ chosen) => {
    bus = names[chosen] ?? "";
    for (const [index, button] of buttons.entries()) button.setAttribute("aria-pressed", String(index === chosen));
    drawSoon(true);
  };
  for (const [index, button] of buttons.entries()) button.addEventListener("click", () => choose(index));
  byId("buses").replaceChildren(...buttons);
  choose(0);
}

/** @param {string} wanted */
function show(wanted) {
  view = tabs.some((tab) => tab.dataset.view === wanted) ? wanted : "overview";
  for (const tab of tabs) {
    tab.setAttribute("aria-pressed", String(tab.dataset.view === view));
    byId(tab.dataset.view ?? "").hidden = tab.dataset.view !== view;
  }
  history.replaceState(null, "", `#${view}`);
  if (view === "evaluation") evaluate();
  drawSoon(true);
}

/** @param {boolean} lost */
function showLoss(lost) {
  document.body.classList.toggle("lost", lost);
  byId("lost").hidden = !lost || !byId("login").hidden;
  byId("lost").textContent =
    `No connection to the twin${park.state ? `. What is shown is from ${park.state.time.slice(0, 19).replace("T", " ")}` : ""}. Trying again…`;
}

for (const tab of tabs) tab.addEventListener("click", () => show(tab.dataset.view ?? ""));
show(location.hash.slice(1));
follow(
  (event, json) => {
    Object.assign(park, { [event]: JSON.parse(json) });
    showLoss(false);
    drawSoon(event !== "state");
  },
  () => showLoss(true),
);
