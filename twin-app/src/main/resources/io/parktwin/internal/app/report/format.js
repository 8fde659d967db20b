// Numbers and elements. Text reaches the page only as text nodes, never as HTML.

/**
 * A number with thousands marks, and with more decimals the smaller it is.
 * @param {number} value
 */
export function figure(value) {
  const size = Math.abs(value);
  const digits = size >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 4 };
  return (size < 1e-9 ? 0 : value).toLocaleString("en-US", digits);
}

/**
 * An amount of kW or kWh, in the unit that suits its size.
 * @param {number} value
 * @param {"W" | "Wh"} unit
 */
export function amount(value, unit) {
  const power = Math.abs(value) >= 1e7 ? 2 : Math.abs(value) >= 1e4 ? 1 : 0;
  return `${figure(value / 1000 ** power)} ${"kMG"[power]}${unit}`;
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(string | Node)} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** @param {string} id */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/**
 * @param {string[]} head
 * @param {string[][]} body
 */
export function tableRows(head, body) {
  return [head, ...body].map((cells, row) =>
    element("tr", "", ...cells.map((cell) => element(row ? "td" : "th", "", cell))),
  );
}
