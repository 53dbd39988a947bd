// Lays out the page.

const { groups, details } = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);
const measured = (column) => groups.some((group) => group.runs.some((run) => run[column].some((value) => value)));

function showCurves() {
  key(byId("curves"), groups);
  const figures = add(byId("curves"), "div", "", "figures");
  const courses = [["iteration", "iterations"], ["training_episodes", "training episodes"], ["seconds", "seconds"]];
  for (const [x, xName] of courses.filter(([column]) => column === "iteration" || measured(column))) {
    curves(figures, groups, { title: `NashConv by ${xName}`, x, xName, y: "nash_conv", log: true });
  }
  curves(figures, groups, { title: "Response gain", y: "response_gain",
    caption: "What the newest responses win over the meta-strategy that they answered, summed over the players." });
  curves(figures, groups, { title: "Score against random play", y: "score_against_random",
    caption: "The mixture's mean payoff over the seats, against the untrained networks of iteration 0." });
  const mark = measured("payoff_episodes") ? " (estimated)" : "";
  curves(figures, groups, { title: `Expected cardinality${mark}`, y: "cardinality",
    caption: "How many policies differ, by the first player's payoff table." });
  curves(figures, groups, { title: `Effective diversity${mark}`, y: "effective_diversity",
    caption: "How strongly the policies of the equilibrium beat each other." });
}

function showDiagnostics() {
  if (!measured("entropy")) return;
  const figures = section(byId("diagnostics"), "The oracle");
  [
    ["entropy", "Entropy", "Of the learners' choices, in nats."],
    ["kl", "KL divergence", "How far one update moves a learner."],
    ["clip_share", "Clip share", "The actions whose probability moved by more than the clip."],
    ["explained_variance", "Explained variance", "The share of the payoffs' variance that the value head predicts."],
  ].forEach(([y, title, caption]) => curves(figures, groups, { y, title, caption }));
}

function showDetail(run) {
  byId("detail").querySelectorAll(".chart").forEach((box) => echarts.dispose(box));
  [byId("detail"), byId("listings")].forEach((part) => part.replaceChildren());
  const figures = section(byId("detail"), `The populations of ${run.name}`);
  if (run.trajectories.length) humps(figures, run);
  if (run.cycle) gamescape(figures, run);
  if (run.payoffs) payoffTable(figures, run);
  run.history.forEach((cells, player) => metaStrategy(figures, cells, run.history.length > 1 ? ` of player ${player}` : ""));
  if (run.strategy.length) {
    const rows = run.strategy.map(({ player, state, play }) => [player, state, play]);
    listing(byId("listings"), "The mixture's strategy", ["Player", "Information state", "Play"], rows);
  }
  listing(byId("listings"), "Settings", ["Setting", "Value"], Object.entries(run.settings));
}

showCurves();
showDiagnostics();
details.forEach((run) => add(byId("run"), "option", run.name));
byId("chooser").hidden = details.length < 2;
byId("run").onchange = () => showDetail(details[byId("run").selectedIndex]);
showDetail(details[0]);
