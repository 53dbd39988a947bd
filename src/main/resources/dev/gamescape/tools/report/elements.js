// The page's building blocks. Text goes in as text, never as markup.

// Okabe and Ito's colours, which colour-blind readers tell apart. Lines also differ in their dashes.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const DASHES = ["solid", "dashed", "dotted"];

function section(parent, title, note = "") {
  const box = Object.assign(add(parent, "section"), { id: title.toLowerCase().replace(/[^a-z]+/g, "-") });
  add(box, "h2", title);
  add(box, "p", note, "note").hidden = !note;
  return box;
}

function figures(parent, title, note) {
  return add(section(parent, title, note), "div", "", "grid");
}

// Only none is 0%, and only all is 100%.
function percent(share) {
  if (share > 1e-9 && share < 0.005) return "<1%";
  return share >= 0.995 && share < 1 - 1e-9 ? ">99%" : `${Math.round(100 * share)}%`;
}

function brief(value) {
  return String(Math.abs(value) >= 10 ? Math.round(value) : +value.toFixed(Math.abs(value) >= 0.01 ? 2 : 3));
}

// A mean with its 95% interval.
function estimate({ mean, error }) {
  return number(Math.abs(mean) < 1e-12 ? 0 : mean) + (error > 1e-9 ? ` ± ${+(1.96 * error).toPrecision(2)}` : "");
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
  const frame = add(parent, "figure", "", "panel");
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

function table(parent, headings, rows) {
  const box = add(add(parent, "div", "", "rows"), "table");
  const top = add(box, "tr");
  headings.forEach((heading) => add(top, "th", heading));
  return rows.map((cells) => {
    const line = add(box, "tr");
    cells.forEach((cell) => add(line, "td", String(cell)));
    return line;
  });
}

function listing(parent, title, headings, rows) {
  const box = add(section(parent, title), "div", "", "panel");
  const filter = Object.assign(add(box, "input"), { type: "search", placeholder: "Filter", ariaLabel: "Filter" });
  const lines = table(box, headings, rows);
  filter.oninput = () => lines.forEach((line, row) => (line.hidden = !rows[row].join(" ").includes(filter.value)));
}
