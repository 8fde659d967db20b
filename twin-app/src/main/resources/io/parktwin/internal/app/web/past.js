// The run's past: the month's bill and saving, and the flows over any range of days.

import { tileRow } from "../report/document.js";
import { amount, byId, figure } from "../report/format.js";
import { duration } from "../report/time.js";
import { call, download } from "./api.js";
import { drawFlows, NO_PLAN, offerBuses } from "./course.js";
import { sortedBuses } from "./diagram.js";
import { table } from "./panels.js";

/**
 * @typedef {import("./api.js").State} State
 * @typedef {{name: string, quantity: number | null, unit: string, amount: number}} Line
 * @typedef {{first_day: string, last_day: string, total: number, lines: Line[]}} Month
 * @typedef {Month & {grid: string, expected?: Month, peak_kw: number | null, estimated_steps: number, missing_steps: number}} GridBill
 * @typedef {{amount: number, against: string}} Saving
 * @typedef {{grids: GridBill[], saving?: Saving, saving_to_date?: Saving}} Bill
 */

/** The month's bill is asked for after each step, but no more often than this. */
const BILL_MILLIS = 5000;
const [from, to] = /** @type {[HTMLInputElement, HTMLInputElement]} */ ([byId("from"), byId("to")]);

/** @type {State | undefined} */
let latest;
/** @type {Partial<Bill>} */
let current = {};
/** @type {import("./api.js").Course | undefined} */
let past;
let billedStep = -1;
let nextBill = 0;
let bus = "";
let asked = 0;

const money = (/** @type {number} */ value) =>
  `${figure(Math.round(value * 100) / 100)} ${latest?.currency ?? ""}`.trim();

/**
 * @param {Partial<Bill>} bill
 * @param {string} title
 */
function billTiles({ grids = [], saving, saving_to_date: toDate }, title) {
  const sum = (/** @type {(grid: GridBill) => number} */ part) => grids.reduce((all, grid) => all + part(grid), 0);
  const running = grids.some((grid) => grid.expected);
  const peaks = grids.flatMap(({ grid, peak_kw: peak }) => {
    const defended = running ? latest?.devices.find(({ name }) => name === grid)?.defended_kw : null;
    const note = defended ? `the twin holds it to ${amount(defended, "W")}` : "as it is billed";
    return peak === null ? [] : [{ title: `Peak of ${grid}`, value: amount(peak, "W"), note }];
  });
  const saved =
    saving && toDate
      ? [
          {
            title: "Saving",
            value: money(saving.amount),
            note: `in the month, against ${saving.against}; ${money(toDate.amount)} to date`,
          },
        ]
      : [];
  const total = {
    title,
    value: money(sum((grid) => grid.total)),
    note: running
      ? `about ${money(Math.round(sum((grid) => (grid.expected ?? grid).total)))} by the month's end`
      : `${grids[0]?.first_day} to ${grids[0]?.last_day}`,
  };
  return tileRow(grids.length ? [total, ...peaks, ...saved] : []);
}

/** @param {State} state */
export async function showMonth(state) {
  latest = state;
  byId("month").replaceChildren(billTiles(current, "Bill this month"));
  if (state.step === billedStep || performance.now() < nextBill) return;
  nextBill = Infinity;
  /** @type {Partial<Bill>} */
  const answer = await call("bill");
  if (answer.grids) [current, billedStep] = [answer, state.step];
  nextBill = performance.now() + BILL_MILLIS;
}

/**
 * The first time, it shows the month so far.
 * @param {State} state
 */
export function showPast(state) {
  latest = state;
  offerBuses(
    byId("past-buses"),
    sortedBuses(state).map(({ name }) => name),
    (chosen) => {
      bus = chosen;
      drawPast();
    },
  );
  if (!asked) showMonthOf(state.time, 0);
}

/**
 * @param {string} date
 * @param {number} later months
 */
function showMonthOf(date, later) {
  const day = (/** @type {number} */ months, /** @type {number} */ number) =>
    new Date(Date.UTC(Number(date.slice(0, 4)), Number(date.slice(5, 7)) - 1 + months, number))
      .toISOString()
      .slice(0, 10);
  from.value = day(later, 1);
  to.value = day(later + 1, 0);
  read();
}

const range = () => `from=${from.value}&to=${to.value}T24:00`;

function drawPast() {
  if (latest && past) drawFlows(byId("past-flows"), { state: latest, history: past, schedule: NO_PLAN }, bus);
}

async function read() {
  const own = ++asked;
  byId("reading").textContent = "Reading…";
  /** @type {[Partial<import("./api.js").Course> & {error?: string}, Partial<Bill> & {error?: string}]} */
  const [course, bill] = await Promise.all([call(`history?${range()}`), call(`bill?date=${to.value}`)]);
  if (own !== asked) return;
  past = { ...NO_PLAN, ...course };
  byId("reading").textContent =
    course.error ?? bill.error ?? (past.times.length ? "" : "The run has nothing in that range.");
  byId("means").textContent = past.times.length ? `means over ${duration(Math.max(...past.seconds))}` : "";
  drawPast();
  byId("billed").replaceChildren(billTiles(bill, "Bill"));
  byId("bills").replaceChildren(...(bill.grids ?? []).flatMap(billTable));
}

/** @param {GridBill} bill */
function billTable({
  grid,
  first_day: first,
  last_day: last,
  lines,
  total,
  expected,
  estimated_steps: estimated,
  missing_steps: missing,
}) {
  const time = (/** @type {number} */ steps) => duration(steps * (latest?.step_s ?? 0));
  const note = [
    `${first} to ${last}`,
    estimated && `${time(estimated)} estimated`,
    missing && `${time(missing)} not seen, and not in it`,
  ];
  const beside = (/** @type {number | undefined} */ value) => (value === undefined ? [] : [money(value)]);
  return table(
    grid,
    note.filter(Boolean).join("; "),
    ["line", "quantity", "amount", ...(expected ? ["expected"] : [])],
    [
      ...lines.map((line, index) => [
        line.name,
        line.quantity === null ? "" : `${figure(line.quantity)} ${line.unit}`,
        money(line.amount),
        ...beside(expected?.lines[index]?.amount),
      ]),
      ["total", "", money(total), ...beside(expected?.total)],
    ],
  );
}

byId("range").addEventListener("submit", (event) => {
  event.preventDefault();
  read();
});
byId("earlier").addEventListener("click", () => from.value && showMonthOf(from.value, -1));
byId("later").addEventListener("click", () => from.value && showMonthOf(from.value, 1));
byId("download").addEventListener("click", async () => {
  byId("reading").textContent = "Writing the file…";
  byId("reading").textContent = await download(`history.csv?${range()}`, `history-${from.value}-to-${to.value}.csv`);
});
