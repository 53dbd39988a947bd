// Policies as points: in the plane of the table's main cycle, and on the mixture model's humps.

function plane(points, more = {}) {
  const reach = 1.1 * points.reduce((most, [x, y]) => Math.max(most, Math.abs(x), Math.abs(y)), 0) || 1;
  const side = () => axis("", { min: -reach, max: reach, axisLabel: { show: false }, axisTick: { show: false }, splitLine: { show: false } });
  return { grid: { left: 20, right: 20, top: 10, bottom: 30 }, xAxis: side(), yAxis: side(), ...more };
}

function gamescape(parent, run) {
  const { points, share } = run.cycle;
  const heaviest = Math.max(...run.weights.flat());
  const series = points.map((own, player) => ({
    type: "scatter",
    name: points.length > 1 ? ["first player", "second player"][player] : "population",
    symbol: ["circle", "diamond"][player],
    color: COLOURS[player],
    itemStyle: { opacity: 0.65, borderColor: "#fff" },
    data: own.map((point, member) => [...point, run.weights[player][member]]),
    symbolSize: ([, , weight]) => 5 + 25 * Math.sqrt(weight / heaviest),
  }));
  const formatter = ({ seriesName, dataIndex, value }) => `${seriesName}, policy ${dataIndex}: weight ${number(value[2])}`;
  const caption = "A policy does well against the opponents less than half a turn anticlockwise from it, and the more so " +
    `the farther out both are. Size is weight in the mixture. The plane shows ${Math.round(100 * share)}% of the table's variance.`;
  figure(parent, "Gamescape", caption, plane(points.flat(), { series, legend: { bottom: 0 }, tooltip: tooltip({ formatter }) }), true);
}

function humps(parent, run) {
  const ring = ([x, y], radius) => Array.from({ length: 49 }, (_, step) =>
    [x + radius * Math.cos((step * Math.PI) / 24), y + radius * Math.sin((step * Math.PI) / 24)]);
  const lines = (paths, style) => ({ type: "lines", coordinateSystem: "cartesian2d", polyline: true, silent: true,
    data: paths.map((coords) => ({ coords })), lineStyle: style });
  const rings = run.humps.flatMap((centre) => [0.4, 0.8, 1.2].map((radius) => ring(centre, radius)));
  const series = [
    lines(rings, { color: "#8b95a3", width: 1, opacity: 0.6 }),
    lines(run.trajectories, { color: COLOURS[0], width: 1.5, opacity: 0.6 }),
    { type: "scatter", data: run.trajectories.map((trajectory) => trajectory.at(-1)), color: COLOURS[1], symbolSize: 8, z: 5 },
  ];
  figure(parent, "Paths over the seven humps", "Each line is one learner's climb, and ends at its dot. Up to 60 iterations are shown.",
    plane([...rings.flat(), ...run.trajectories.flat()], { series }), true);
}
