// The one-line diagram: a bar for each bus, with what supplies it on the left, converters between, and stores and loads on the right.

import { CARRIER_COLOURS, PALETTE } from "../report/data.js";
import { amount, byId, figure } from "../report/format.js";

/** @typedef {import("./api.js").State} State */
/** @typedef {import("./api.js").Device} Device */

const [LEFT, COLUMN, LANE, BOX_WIDTH, BOX_HEIGHT, STUB] = [116, 132, 84, 122, 44, 24];
const MOST_DEVICES = 300;

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(string | Node)} children
 */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * Makes one node like another, keeping what is the same, so that an animation runs on and the focus stays.
 * @param {Node} node
 * @param {Node} model
 */
export function mirror(node, model) {
  if (node.nodeName !== model.nodeName || node.childNodes.length !== model.childNodes.length) {
    node.parentNode?.replaceChild(model, node);
  } else if (node instanceof Element && model instanceof Element) {
    for (const { name, value } of model.attributes)
      if (node.getAttribute(name) !== value) node.setAttribute(name, value);
    const own = [...node.childNodes];
    for (const [index, child] of [...model.childNodes].entries()) mirror(own[index] ?? node, child);
  } else if (node.nodeValue !== model.nodeValue) {
    node.nodeValue = model.nodeValue;
  }
}

/** @param {Device} device */
export function isBeyondLimit({ type, kw, bus = "", highest_kw: highest, lowest_kw: lowest }) {
  const flow = kw[bus] ?? 0;
  return type === "grid" && (flow > 1.005 * (highest ?? Infinity) + 0.5 || flow < 1.005 * (lowest ?? -Infinity) - 0.5);
}

/** @param {State} state */
export function sortedBuses({ buses }) {
  const usual = ["electricity", "heat", "cooling", "gas"];
  return buses.toSorted((a, b) => ((usual.indexOf(a.carrier) + 9) % 9) - ((usual.indexOf(b.carrier) + 9) % 9));
}

/**
 * @param {string} text
 * @param {number} most
 */
const clipped = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

/** @param {State} state */
export function drawDiagram(state) {
  const buses = sortedBuses(state);
  const lane = (/** @type {string | undefined} */ name) => buses.findIndex((bus) => bus.name === name);
  const barY = (/** @type {number} */ index) => 4 + index * LANE + BOX_HEIGHT + STUB;
  const colour = (/** @type {number} */ index) =>
    CARRIER_COLOURS.get(buses[index]?.carrier ?? "") ?? PALETTE[(index * 3 + 2) % PALETTE.length] ?? "";
  const devices = state.devices.filter((device) => device.bus).slice(0, MOST_DEVICES);
  const side = (/** @type {Device} */ { type }) =>
    type === "converter" ? 1 : type === "grid" || type === "source" ? 0 : 2;
  const beside = (/** @type {Device} */ device) =>
    devices.filter((other) => side(other) === side(device) && (side(device) === 1 || other.bus === device.bus));
  const [supplies = 0, converters = 0, takers = 0] = [0, 1, 2].map((at) =>
    Math.max(0, ...devices.filter((device) => side(device) === at).map((device) => beside(device).length)),
  );
  const width = LEFT + (supplies + converters + takers) * COLUMN;
  const largest = Math.max(1e-6, ...devices.flatMap((device) => Object.values(device.kw).map(Math.abs)));

  const drawn = devices.map((device) => {
    const x =
      LEFT +
      (([0, supplies, supplies + converters][side(device)] ?? 0) + beside(device).indexOf(device) + 0.5) * COLUMN;
    const top = barY(lane(device.bus)) - STUB - BOX_HEIGHT;
    const ports = Object.entries(device.kw);
    const lines = ports.map(([bus, kw], port) => {
      const at = x + (port - (ports.length - 1) / 2) * 26;
      const [near, far] = [barY(lane(bus)) > top ? top + BOX_HEIGHT : top, barY(lane(bus))];
      const ends = { x1: at, x2: at, y1: kw > 0 ? near : far, y2: kw > 0 ? far : near };
      const flows = Math.abs(kw) > 1e-3;
      return shape(
        "g",
        { opacity: flows ? 1 : 0.3 },
        shape("line", {
          ...ends,
          stroke: colour(lane(bus)),
          "stroke-width": flows ? 3 + 9 * Math.sqrt(Math.abs(kw) / largest) : 1.5,
        }),
        shape("line", { ...ends, class: flows ? "flow" : "" }),
        shape("circle", { cx: at, cy: far, r: flows ? 8 : 5, fill: colour(lane(bus)) }),
        shape("title", {}, `${device.name}: ${amount(Math.abs(kw), "W")} ${kw > 0 ? "into" : "from"} ${bus}`),
      );
    });
    return shape("g", { class: device.source }, ...lines, box(device, x, top));
  });
  const bars = buses.map((bus, index) => {
    const y = barY(index);
    const trouble =
      bus.unserved_kw > 0.01
        ? `${amount(bus.unserved_kw, "W")} short`
        : bus.spilled_kw > 0.01
          ? `${amount(bus.spilled_kw, "W")} spilled`
          : Math.abs(bus.unexplained_kw) > 0.01 * largest
            ? `${amount(bus.unexplained_kw, "W")} unexplained`
            : "";
    return shape(
      "g",
      {},
      shape("line", {
        x1: 3,
        x2: width - 4,
        y1: y,
        y2: y,
        stroke: colour(index),
        "stroke-width": 6,
        "stroke-linecap": "round",
      }),
      shape("text", { x: 0, y: y - 28, class: "value" }, clipped(bus.name, 13)),
      shape(
        "text",
        { x: 0, y: y - 11, class: trouble ? "alert" : "soft" },
        trouble || (bus.price === null ? " " : `${figure(Math.round(bus.price * 1000) / 1000)} ${state.currency}/kWh`),
      ),
    );
  });
  const picture = shape(
    "svg",
    {
      viewBox: `0 0 ${width} ${barY(buses.length - 1) + 12}`,
      style: `min-width: ${width * 0.75}px`,
      role: "img",
      "aria-label": "One-line diagram",
    },
    ...bars,
    ...drawn,
  );
  mirror(byId("diagram").firstChild ?? byId("diagram").appendChild(shape("svg", {})), picture);
}

/**
 * @param {Device} device
 * @param {number} x
 * @param {number} top
 */
function box(device, x, top) {
  const kw = device.kw[device.bus ?? ""] ?? 0;
  const share = Math.max(0, Math.min(1, (device.level_kwh ?? 0) / (device.capacity_kwh || 1)));
  const left = x - BOX_WIDTH / 2;
  const level = device.type === "storage" ? ` · ${Math.round(100 * share)} %` : "";
  const idle = Math.abs(kw) < 1e-3;
  const over = isBeyondLimit(device);
  const limit = device.type === "grid" ? (kw < 0 ? device.lowest_kw : device.highest_kw) : null;
  const note = level || (limit ? ` · max ${figure(Math.abs(limit))}` : "");
  const turned = kw < 0 && (device.type === "grid" || device.type === "storage") ? "−" : "";
  return shape(
    "g",
    { class: over ? "over" : idle && !level && device.source !== "stale" ? "idle" : "" },
    shape("rect", { class: "box", x: left, y: top, width: BOX_WIDTH, height: BOX_HEIGHT, rx: 7 }),
    shape("rect", {
      x: left + 1,
      y: top + 1,
      width: (BOX_WIDTH - 2) * share,
      height: BOX_HEIGHT - 2,
      rx: 6,
      fill: "#45c98a33",
    }),
    shape(
      "text",
      { x, y: top + 17, "text-anchor": "middle", class: "soft" },
      clipped(device.name, Math.max(6, 18 - note.length)) + note,
    ),
    shape(
      "text",
      { x, y: top + 36, "text-anchor": "middle", class: over ? "value alert" : "value" },
      `${idle ? "0 kW" : turned + amount(Math.round(Math.abs(kw) * 10) / 10, "W").replace(/(\d{3})\.\d/, "$1")}`,
    ),
    shape("title", {}, `${device.name} (${device.source}): ${device.why}`),
  );
}
