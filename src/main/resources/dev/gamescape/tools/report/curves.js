// A measure over a run's course: per group of seeds, the median as a line and the range as a band.

// A logarithmic axis cannot show an exact zero.
const FLOOR = 1e-9;

function median(sorted) {
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function course(group, x, y, least) {
  const points = [];
  for (let row = 0; group.runs.some((run) => row < run.iteration.length); row++) {
    const runs = group.runs.filter((run) => run[y]?.[row] != null);
    const sorted = (column) => runs.map((run) => run[column][row]).sort((a, b) => a - b);
    const values = sorted(y).map((value) => Math.max(least, value));
    if (runs.length) points.push({ x: median(sorted(x)), y: median(values), low: values[0], high: values.at(-1) });
  }
  return points;
}

function band(points, colour) {
  const outline = [...points.map((p) => [p.x, p.low]), ...points.map((p) => [p.x, p.high]).reverse()];
  const style = { fill: colour, opacity: 0.18 };
  const renderItem = (item, api) =>
    item.dataIndex ? null : { type: "polygon", shape: { points: outline.map((point) => api.coord(point)) }, style };
  return { type: "custom", data: outline, renderItem, silent: true, clip: true, tooltip: { show: false } };
}

function lineStyle(place) {
  return { color: COLOURS[place % COLOURS.length], type: DASHES[place % DASHES.length], width: 2 };
}

function curves(parent, groups, { title, caption = "", x = "iteration", xName = "iteration", y, log = false }) {
  if (!groups.some((group) => group.runs.some((run) => run[y]?.some((value) => value != null)))) return;
  const series = groups.flatMap((group, place) => {
    const points = course(group, x, y, log ? FLOOR : -Infinity);
    const style = lineStyle(place);
    const data = points.map((p) => [p.x, p.y]);
    const line = { type: "line", name: group.name, data, showSymbol: data.length < 2, color: style.color, lineStyle: style };
    return group.runs.length > 1 ? [band(points, style.color), line] : [line];
  });
  figure(parent, title, caption, {
    xAxis: axis(xName, { minInterval: x === "seconds" ? 0 : 1 }),
    yAxis: axis("", log ? { type: "log", minorSplitLine: { show: true } } : { scale: true }),
    tooltip: tooltip({ trigger: "axis", valueFormatter: number }),
    series,
  });
}

function key(parent, groups) {
  const box = add(parent, "div", "", "key");
  groups.forEach((group, place) => {
    const entry = add(box, "span");
    const { color, type } = lineStyle(place);
    Object.assign(add(entry, "i").style, { borderTopStyle: type, borderTopColor: color });
    entry.append(group.runs.length > 1 ? `${group.name} (median and range of ${group.runs.length} seeds)` : group.name);
  });
}
