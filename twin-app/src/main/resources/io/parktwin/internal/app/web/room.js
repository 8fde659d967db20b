// The control-room page: it follows the twin's events, and draws the view that is on show.

import { byId } from "../report/format.js";
import { follow } from "./api.js";
import { showDrifts } from "./calibration.js";
import { drawFlows, drawForecasts, drawLevels, offerBuses } from "./course.js";
import { drawDiagram, sortedBuses } from "./diagram.js";
import { showLog, showReasons } from "./operate.js";
import { showAlarms, showField, showHeading, showToday } from "./panels.js";
import { showMonth, showPast } from "./past.js";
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
    showMonth(state);
    showReasons(state);
    showDrifts(false);
    offerBuses(
      byId("buses"),
      sortedBuses(state).map(({ name }) => name),
      (chosen) => {
        bus = chosen;
        drawSoon(true);
      },
    );
    byId("issued").textContent = schedule.issued
      ? `scheduled at ${schedule.issued.slice(11, 19)}: ${schedule.reason?.replace("_", " ")}`
      : "";
    if (chartsToo) {
      drawFlows(byId("flows"), { state, history, schedule }, bus);
      drawLevels({ state, history, schedule });
    }
  } else if (view === "forecasts" && chartsToo) {
    drawForecasts({ state, history, schedule });
  } else if (view === "history") {
    showPast(state);
  } else if (view === "log" && chartsToo) {
    showLog();
  } else if (view === "field") {
    showField(state);
  }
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
  if (view === "calibration") showDrifts(true);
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
