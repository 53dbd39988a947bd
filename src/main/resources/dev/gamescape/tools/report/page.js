// Lays out the page.

const { groups, details } = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);
const measured = (column) => groups.some((group) => group.runs.some((run) => run[column]?.some((value) => value)));

function showCurves() {
  const box = section(byId("curves"), "Training", "NashConv is what best responses gain all players together. It is 0 at an equilibrium.");
  key(box, groups);
  const grid = add(box, "div", "", "grid");
  const courses = [["iteration", "iterations"], ["training_episodes", "training episodes"], ["seconds", "seconds"]];
  for (const [x, xName] of courses.filter(([column]) => column === "iteration" || measured(column))) {
    curves(grid, groups, { title: `NashConv by ${xName}`, x, xName, y: "nash_conv", log: true });
  }
  curves(grid, groups, { title: "Exploiter gain: NashConv is at least this", y: "exploiter_gain",
    caption: "What the newest exploiters win against the mixture, summed over the players. A low value may be a weak exploiter." });
  const columns = new Set(groups.flatMap((group) => group.runs.flatMap(Object.keys)));
  for (const y of [...columns].filter((column) => /^monitor_\d+$/.test(column))) {
    const place = y.slice("monitor_".length);
    const names = new Set(details.map((run) => run.settings["league.monitors"]?.[place]).filter(Boolean));
    curves(grid, groups, { title: `Score against monitor ${place}`, y,
      caption: `The mixture's mean payoff over the seats against ${[...names].join(" or ") || "a policy given with --monitor"}.` });
  }
  curves(grid, groups, { title: "Response gain", y: "response_gain",
    caption: "What the newest responses win over the meta-strategy that they answered, summed over the players." });
  curves(grid, groups, { title: "Score against random play", y: "score_against_random",
    caption: "The mixture's mean payoff over the seats, against the untrained networks of iteration 0." });
  const mark = measured("payoff_episodes") ? " (estimated)" : "";
  curves(grid, groups, { title: `Expected cardinality${mark}`, y: "cardinality",
    caption: "How many policies differ, by the first player's payoff table." });
  curves(grid, groups, { title: `Effective diversity${mark}`, y: "effective_diversity",
    caption: "How strongly the policies of the equilibrium beat each other." });
}

function showDiagnostics() {
  if (!measured("entropy")) return;
  const grid = figures(byId("diagnostics"), "The oracle");
  [
    ["entropy", "Entropy", "Of the learners' choices, in nats."],
    ["kl", "KL divergence", "How far one update moves a learner."],
    ["clip_share", "Clip share", "The actions whose probability moved by more than the clip."],
    ["explained_variance", "Explained variance", "The share of the payoffs' variance that the value head predicts."],
  ].forEach(([y, title, caption]) => curves(grid, groups, { y, title, caption }));
}

function showAnalysis(parent, run) {
  const { analysis } = run;
  if (details.length !== 2) findings(section(parent, "Verdict"), [run]);
  optionMatchups(parent, analysis);
  if (details.length !== 2) patchChanges(parent, analysis);
  actions(parent, analysis);
  let watch;
  profiles(parent, analysis, (place) => {
    watch(place);
    byId("replays").scrollIntoView();
  });
  matchups(parent, analysis);
  if (analysis.replays.length) {
    const note = "One episode of each policy, as a spectator sees it. A single episode can go against the odds.";
    watch = replayViewer(section(parent, "Replays", note), analysis.replays);
  }
  if (analysis.elo) {
    const { iterations, ratings, episodes } = analysis.elo;
    curves(add(section(parent, "Strength"), "div"), [{ name: "Elo", runs: [{ iteration: iterations, elo: ratings }] }], {
      title: "Elo of the main learner", y: "elo",
      caption: `Each two of these ${ratings.length} checkpoints played ${episodes} episodes. A lead of 400 means odds of 10 to 1, ` +
        "and a draw counts half. Where policies beat each other in a cycle, Elo can stay flat while play improves." });
  }
}

function showLinks() {
  const nav = document.querySelector("nav");
  nav.replaceChildren();
  document.querySelectorAll("section").forEach((part) => (add(nav, "a", part.firstChild.textContent).href = `#${part.id}`));
}

function showDetail(run) {
  byId("detail").querySelectorAll(".chart").forEach((box) => echarts.dispose(box));
  ["analysis", "detail", "listings"].forEach((id) => byId(id).replaceChildren());
  showAnalysis(byId("analysis"), run);
  const grid = figures(byId("detail"), "Populations", `Every policy of ${run.name}, by its number.`);
  if (run.trajectories.length) humps(grid, run);
  if (run.cycle) gamescape(grid, run);
  if (run.payoffs) payoffTable(grid, run);
  run.history.forEach((cells, player) => metaStrategy(grid, cells, run.history.length > 1 ? ` of player ${player}` : ""));
  if (run.strategy.length) {
    const rows = run.strategy.map(({ player, state, play }) => [player, state, play]);
    listing(byId("listings"), "Strategy", ["Player", "Information state", "Play"], rows);
  }
  listing(byId("listings"), "Settings", ["Setting", "Value"], Object.entries(run.settings));
  showLinks();
}

if (details.length > 1) sideBySide(byId("comparison"), details);
showCurves();
showDiagnostics();
details.forEach((run) => add(byId("run"), "option", run.name));
byId("chooser").hidden = details.length < 2;
byId("run").onchange = () => showDetail(details[byId("run").selectedIndex]);
// Before and after a patch, the later run has what the patch did.
byId("run").selectedIndex = Math.max(0, details.findIndex((run) => run.analysis.patch));
byId("run").onchange();
