// Heat maps. The cells are painted into one image, so a table of 500 by 500 is as quick as a small one.

const DIVERGING = ["#b35806", "#f7f7f7", "#2166ac"];
const RISING = ["#f1f4f8", "#4292c6", "#08306b"];
const LEAST_PIXELS = 700;
const MOST_LABELS = 8;

function floats(cells) {
  const text = atob(cells.values);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new Float32Array(bytes.buffer);
}

function painted({ rows, columns }, values, colours, low, high) {
  const shades = Array.from({ length: 256 }, (_, shade) =>
    echarts.color.fastLerp(shade / 255, colours.map((colour) => echarts.color.parse(colour))));
  const pixels = new ImageData(columns, rows);
  values.forEach((value, at) => {
    if (Number.isNaN(value)) return;
    const [red, green, blue] = shades[Math.round((255 * (value - low)) / (high - low))];
    pixels.data.set([red, green, blue, 255], 4 * at);
  });
  const canvas = (width, height) => Object.assign(document.createElement("canvas"), { width, height });
  const small = canvas(columns, rows);
  small.getContext("2d").putImageData(pixels, 0, 0);
  const large = canvas(columns * Math.ceil(LEAST_PIXELS / columns), rows * Math.ceil(LEAST_PIXELS / rows));
  Object.assign(large.getContext("2d"), { imageSmoothingEnabled: false }).drawImage(small, 0, 0, large.width, large.height);
  return large;
}

// An axis of whole numbers from 0, with labels at round steps.
function places(count) {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, count / MOST_LABELS)));
  const step = [1, 2, 5, 10].map((factor) => factor * power).find((size) => size * MOST_LABELS >= count);
  return { type: "category", data: [...Array(count).keys()], axisLabel: { interval: step - 1 }, axisTick: { show: false } };
}

function heatMap(parent, { title, caption, cells, values, colours, low, high, xName, yName, read }) {
  const image = painted(cells, values, colours, low, high);
  const renderItem = ({ coordSys: { x, y, width, height } }) => ({ type: "image", style: { image, x, y, width, height } });
  const { chart, box } = figure(parent, title, caption, {
    xAxis: axis(xName, places(cells.columns)),
    yAxis: axis(yName, { ...places(cells.rows), inverse: true, nameGap: 36 }),
    series: [{ type: "custom", data: [[0, 0]], renderItem, silent: true }],
  }, true);
  const scale = add(box.parentNode, "div", number(low), "scale");
  add(scale, "i").style.background = `linear-gradient(to right, ${colours})`;
  scale.append(number(high));
  const reading = add(box.parentNode, "p", "Point at a cell to read it.", "reading");
  box.after(scale, reading);
  const show = ({ offsetX, offsetY }) => {
    if (!chart.containPixel("grid", [offsetX, offsetY])) return;
    const [column, row] = chart.convertFromPixel("grid", [offsetX, offsetY]);
    const at = row * cells.columns + column;
    reading.textContent = box.title = at in values ? read(row, column, at) : "";
  };
  chart.getZr().on("mousemove", show).on("click", show);
}

function payoffTable(parent, run) {
  const [values, errors] = [floats(run.payoffs), floats(run.errors)];
  const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  const middle = least < 0 && most > 0 ? 0 : (least + most) / 2;
  const reach = Math.max(most - middle, middle - least) || 1;
  const simulated = run.settings["oracle.kind"] === "ppo";
  heatMap(parent, {
    title: simulated ? "Payoff table (estimated)" : "Payoff table (exact)",
    caption: `What the first player wins.${simulated ? " Each entry is a mean over simulated episodes." : ""}`,
    cells: run.payoffs, values, colours: DIVERGING, low: middle - reach, high: middle + reach,
    xName: "second player's policy", yName: "first player's policy",
    read: (row, column, at) => `Policy ${row} against policy ${column}: ${number(values[at])}` +
      (simulated ? ` ± ${number(errors[at])} (standard error)` : " (exact)"),
  });
}

function metaStrategy(parent, cells, owner) {
  const values = floats(cells);
  heatMap(parent, {
    title: `Meta-strategy${owner}`,
    caption: "Each policy's weight in each iteration's solution. The colour follows the weight's square root.",
    cells, values: values.map(Math.sqrt), colours: RISING, low: 0, high: 1, xName: "iteration", yName: "policy",
    read: (row, column, at) => `Policy ${row} at iteration ${column}: ` +
      (Number.isNaN(values[at]) ? "not trained yet" : `weight ${number(values[at])}`),
  });
}
