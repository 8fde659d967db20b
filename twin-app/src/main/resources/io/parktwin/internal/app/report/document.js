// Draws what Document.java writes: tiles, sentences, tables and charts.

import { library, tipRow } from "./chart.js";
import { ALARM, PALETTE } from "./data.js";
import { element, figure, tableRows } from "./format.js";

/**
 * @typedef {{name: string, style: "bar" | "line" | "points" | "waterfall", x: number[], y: (number | null)[]}} Plotted
 * @typedef {{title: string, note: string, unit: string, xUnit: string, labels?: string[], traces: Plotted[]}} Plot
 * @typedef {{text: string} | {title: string, note: string, rows: string[][]} | Plot} Block
 * @typedef {{title: string, value: string, note: string}} Tile
 * @typedef {{title: string, subtitle: string, tiles: Tile[], blocks: Block[]}} Findings
 */

const TEXT = "#7b8794";
const NARROW_COLUMNS = 5;

/** @param {Tile[]} tiles */
export function tileRow(tiles) {
  return element(
    "div",
    "tiles",
    ...tiles.map(({ title, value, note }) =>
      element("div", "tile", title, element("strong", "", value), element("span", "note", note)),
    ),
  );
}

/**
 * @param {Findings} findings
 * @param {HTMLElement} parent
 */
export function showDocument({ tiles, blocks }, parent) {
  const grid = element("div", "blocks");
  parent.replaceChildren(tileRow(tiles), grid);
  for (const block of blocks) {
    if ("text" in block) {
      grid.append(element("p", "wide", block.text));
      continue;
    }
    const section = element(
      "section",
      "wide",
      element("h2", "", `${block.title} `, element("span", "note", block.note)),
    );
    grid.append(section);
    if ("rows" in block) {
      const [head = [], ...body] = block.rows;
      section.classList.toggle("wide", head.length > NARROW_COLUMNS);
      section.append(element("div", "scrolls", element("table", "", ...tableRows(head, body))));
    } else {
      const box = element("div", "chart roomy");
      section.append(box);
      const chart = library.init(box);
      chart.setOption(plotOption(block));
      new ResizeObserver(() => chart.resize()).observe(box);
    }
  }
}

/** @param {Plot} plot */
function plotOption({ unit, xUnit, labels, traces }) {
  const falls = traces[0]?.style === "waterfall" ? waterfall(traces[0].y.map((value) => value ?? 0)) : null;
  const colour = (/** @type {number} */ index) => PALETTE[index % PALETTE.length] ?? ALARM;
  const axisLabel = { color: TEXT, formatter: figure };
  return {
    animation: false,
    grid: { left: 24, right: 24, top: 52, bottom: xUnit ? 32 : 12, containLabel: true },
    legend: {
      show: !falls,
      type: "scroll",
      top: 0,
      icon: "roundRect",
      itemWidth: 14,
      itemHeight: 10,
      textStyle: { color: TEXT },
    },
    tooltip: {
      show: !falls,
      trigger: labels ? "axis" : "item",
      confine: true,
      formatter: (/** @type {{seriesIndex: number, dataIndex: number}[]} */ points) => {
        const picked = [points].flat();
        const [{ seriesIndex = 0, dataIndex = 0 } = {}] = picked;
        const heading = labels?.[dataIndex] ?? `${figure(traces[seriesIndex]?.x[dataIndex] ?? 0)} ${xUnit}`;
        const rows = picked.map(({ seriesIndex: at }) =>
          tipRow(traces[at]?.name ?? "", colour(at), `${figure(traces[at]?.y[dataIndex] ?? 0)} ${unit}`),
        );
        return element("div", "", element("div", "note", heading), ...rows);
      },
    },
    xAxis: labels
      ? {
          type: "category",
          data: labels,
          axisLabel: {
            color: TEXT,
            ...(labels.length < 15 && { interval: 0, width: 100, overflow: "break", lineHeight: 15 }),
          },
        }
      : {
          type: "value",
          scale: true,
          name: xUnit,
          nameLocation: "middle",
          nameGap: 28,
          nameTextStyle: { color: TEXT },
          axisLabel,
          splitLine: { show: false },
        },
    yAxis: {
      type: "value",
      name: unit,
      scale: traces.every(({ style }) => style !== "bar"),
      nameTextStyle: { align: "left", color: TEXT },
      axisLabel,
      splitLine: { lineStyle: { color: "#8793a233" } },
      ...(falls && { min: falls.floor }),
    },
    series: falls
      ? [falls.series]
      : traces.map(({ name, style, x, y }, index) => ({
          name,
          type: style === "points" ? "scatter" : style,
          stack: style === "bar" ? "all" : undefined,
          barMaxWidth: 90,
          showSymbol: y.length < 30,
          symbolSize: style === "points" && y.length < 3 ? 16 : 7,
          itemStyle: { color: colour(index) },
          data: labels ? y : y.map((value, at) => [x[at], value]),
        })),
  };
}

/**
 * Two totals, and between them a floating bar for each change. The changes would be too thin on an axis from zero.
 * @param {number[]} values
 */
function waterfall(values) {
  let level = 0;
  const spans = values.map((value, index) => {
    const from = index === values.length - 1 ? 0 : level;
    level = from + value;
    return [index, from, level];
  });
  const tops = spans.map(([, , top = 0]) => top);
  const range = Math.max(...tops) - Math.min(...tops) || Math.abs(level) * 0.01 || 1;
  const round = 10 ** Math.floor(Math.log10(range / 2));
  const floor = Math.floor((Math.min(...tops) - range * 0.3) / round) * round;
  /** @type {(params: {dataIndex: number}, api: {coord: (point: number[]) => number[], size: (span: number[]) => number[]}) => object} */
  const renderItem = ({ dataIndex: index }, api) => {
    const isTotal = index === 0 || index === values.length - 1;
    const value = values[index] ?? 0;
    const [x = 0, top = 0] = api.coord([index, tops[index] ?? 0]);
    const [, base = 0] = api.coord([index, isTotal ? floor : (spans[index]?.[1] ?? 0)]);
    const width = (api.size([1, 0])[0] ?? 0) * 0.64;
    const y = Math.min(top, base);
    const fill = isTotal ? "#5b6877" : value > 0 ? "#e2733a" : "#3aa379";
    const text = `${!isTotal && value > 0 ? "+" : ""}${figure(Math.abs(value) < 0.005 ? 0 : value)}`;
    return {
      type: "group",
      children: [
        {
          type: "rect",
          shape: { x: x - width / 2, y, width, height: Math.max(1, Math.abs(top - base)) },
          style: { fill },
        },
        {
          type: "text",
          x,
          y: y - 4,
          style: { text, fill, align: "center", verticalAlign: "bottom", fontWeight: "bold" },
        },
      ],
    };
  };
  return { floor, series: { type: "custom", renderItem, encode: { x: 0, y: 2 }, data: spans, silent: true } };
}
