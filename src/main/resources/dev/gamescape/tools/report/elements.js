// The page's building blocks. Text goes in as text, never as markup.

// Okabe and Ito's colours, which colour-blind readers tell apart. Lines also differ in their dashes.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const DASHES = ["solid", "dashed", "dotted"];

function add(parent, tag, text = "", className = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text, className }));
}

function section(parent, title) {
  add(parent, "h2", title);
  return add(parent, "div", "", "figures");
}

function number(value) {
  const size = Math.abs(value);
  if (size >= 1e6 && size < 1e12) return `${+(value / 1e6).toPrecision(3)}M`;
  if (size >= 1e4 && size < 1e6) return `${+(value / 1e3).toPrecision(3)}k`;
  const rounded = +value.toPrecision(size >= 1e3 ? 4 : 3);
  return size > 0 && (size < 1e-3 || size >= 1e12) ? rounded.toExponential() : String(rounded);
}

function axis(name, more = {}) {
  const axisLabel = { formatter: number, hideOverlap: true };
  return { type: "value", name, nameLocation: "middle", nameGap: 26, axisLabel, ...more };
}

function figure(parent, title, caption, option, square = false) {
  const frame = add(parent, "figure");
  add(frame, "h3", title);
  const box = add(frame, "div", "", square ? "chart square" : "chart");
  add(frame, "figcaption", caption);
  const chart = echarts.init(box);
  chart.setOption({ animation: false, grid: { left: 48, right: 20, top: 14, bottom: 48 }, ...option });
  new ResizeObserver(() => chart.isDisposed() || chart.resize()).observe(box);
  return { chart, box };
}

function tooltip(more) {
  return { renderMode: "richText", confine: true, ...more };
}

function listing(parent, title, headings, rows) {
  add(parent, "h2", title);
  const filter = Object.assign(add(parent, "input"), { type: "search", placeholder: "Filter", ariaLabel: "Filter" });
  const table = add(add(parent, "div", "", "rows"), "table");
  const top = add(table, "tr");
  headings.forEach((heading) => add(top, "th", heading));
  const lines = rows.map((cells) => {
    const line = add(table, "tr");
    cells.forEach((cell) => add(line, "td", String(cell)));
    return line;
  });
  filter.oninput = () => lines.forEach((line, row) => (line.hidden = !rows[row].join(" ").includes(filter.value)));
}
