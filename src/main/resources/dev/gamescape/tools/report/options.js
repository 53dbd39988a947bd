// What a run of balance measured: the matchups of its options and their pick rates, beside those from before a patch.

function optionTable(parent, title, { table: cells, rows, columns }, before) {
  const box = add(parent, "figure", "", "panel");
  add(box, "h3", title);
  const matrix = add(add(box, "div", "", "scroll"), "table", "", "matrix options");
  matrix.classList.toggle("wide", columns.options.length > MOST_UPRIGHT);
  const top = add(add(matrix, "thead"), "tr");
  add(top, "td");
  columns.options.forEach((name) => inSeatColour(add(top, "th", name, "seat"), cells.both_seats ? 0 : 1));
  const reach = Math.max(...cells.payoffs.flat().map(Math.abs)) || 1;
  const body = add(matrix, "tbody");
  rows.options.forEach((name, row) => {
    const line = add(body, "tr");
    inSeatColour(add(line, "th", name, "seat"), 0);
    columns.options.forEach((other, column) => {
      const [payoff, ci95, draws, episodes, settled] = ["payoffs", "ci95", "draws", "episodes", "settled"].map((key) => cells[key][row][column]);
      const cell = add(line, "td", payoff == null ? "never legal" : signed(+brief(payoff)));
      if (payoff == null) return;
      shade(cell, payoff, Math.abs(payoff) > ci95 + cells.margin ? reach : 0);
      cell.title = `${name} against ${other}: ${brief(payoff)} ± ${brief(ci95)}, with ${percent(draws)} draws in ${episodes} episodes`;
      const roomy = columns.options.length <= MOST_UPRIGHT;
      cell.append(roomy && ci95 ? ` ± ${brief(ci95)}` : "", settled ? "" : " ?");
      if (roomy) add(cell, "small", `${percent(draws)} draws`);
      const [i, j] = before ? [before.rows.options.indexOf(name), before.columns.options.indexOf(other)] : [];
      const was = before?.table.payoffs[i]?.[j];
      if (was != null && Math.abs(payoff - was) > Math.hypot(ci95, before.table.ci95[i][j]) + cells.margin) cell.classList.add("changed");
    });
  });
  add(box, "figcaption", `What the row wins against the column, ${cells.both_seats ? "over both seats" : `as ${rows.seat} against ${columns.seat}`}. ` +
    `Grey is no clear lead, and ? marks a matchup that had not settled.${before ? " Bold ones have clearly changed." : ""}`);
}

function pickRates(parent, side, before, title, player) {
  const box = inSeatColour(add(parent, "figure", "", "use panel"), player);
  add(box, "h3", title);
  const bars = add(box, "div", "", "bars picks");
  side.options.forEach((name, place) => {
    const was = before?.pick_rates[before.options.indexOf(name)];
    const rate = side.pick_rates[place];
    const words = `${was == null ? "" : `${percent(was)} → `}${percent(rate)} (${side.pick_rates_ci95[place].map(percent).join(" to ")})`;
    bar(bars, name, rate, words, "With its 95% interval");
  });
  Object.entries(side.dominated).forEach(([name, by]) => add(box, "p", `${name} is dominated by ${by}.`));
  add(box, "figcaption", "How often each option is taken at an equilibrium of the matchups, with a 95% interval.");
}

function optionMatchups(parent, { balance }) {
  if (!balance || balance.rows.options.length + balance.columns.options.length <= 2) return;
  const pair = add(section(parent, "Balance", "Every option was forced in training, so that each is played well. In the episodes of the " +
    "sections below, each player gets an option at random."), "div", "", "pair");
  const { before, table: { both_seats: symmetric } } = balance;
  if (before) optionTable(pair, "Matchups before the patch", before);
  optionTable(pair, before ? "Matchups after it" : "Matchups", balance, before);
  ["rows", "columns"].slice(0, symmetric ? 1 : 2).forEach((key, player) => {
    const side = balance[key];
    if (side.options.length > 1) pickRates(pair, side, before?.[key], symmetric ? "Pick rates" : `Pick rates of ${side.seat}`, player);
  });
}
