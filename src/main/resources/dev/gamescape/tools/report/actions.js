// What each seat's mixture does, and what it leaves unused.

const MOST_BARS = 14;
const MOST_NAMED = 30;
const LEAST_CHANCES = 30;

// All options in the game's order, or the largest by some measure where there are too many.
function largest(options, size) {
  return options.length <= MOST_BARS ? options : [...options].sort((a, b) => size(b) - size(a)).slice(0, MOST_BARS);
}

function unused(parent, { choices }) {
  const options = choices.flatMap((choice) => choice.options);
  const count = ({ taken, chances }) => ` ${number(taken)} of ${number(chances)}`;
  const kinds = [
    ["Always taken", ({ rate, chances }) => chances >= LEAST_CHANCES && rate.mean >= 0.99, count],
    ["Never taken", ({ chances, taken }) => chances && !taken, count],
    ["Almost never taken", ({ rare, taken }) => rare && taken, count],
    ["Only ever forced", ({ legal, chances }) => legal && !chances, () => ""],
    ["Never legal", ({ legal }) => !legal, () => ""],
  ];
  const lines = kinds.filter(([title, holds, figures]) => {
    const found = options.filter(holds);
    if (!found.length) return false;
    const line = add(parent, "p", "", "unused");
    add(line, "b", `${title}: `);
    found.slice(0, MOST_NAMED).forEach((option) =>
      add(add(line, "span", choices.length > 1 ? option.label : option.name, "chip"), "small", figures(option)));
    if (found.length > MOST_NAMED) line.append(`and ${found.length - MOST_NAMED} more`);
    return true;
  });
  if (choices.length && !lines.length) add(parent, "p", "Every action is used.");
}

function bar(bars, name, share, words, title) {
  add(bars, "span", name);
  add(add(bars, "div", "", "track"), "div", "", "bar").style.width = `${100 * share}%`;
  add(bars, "span", words).title = title;
}

// Options that are offered once an episode, as characters are, stand apart from the moves.
function rates(box, { name, options }) {
  [[true, "chosen once an episode"], [false, name]].forEach(([pick, title]) => {
    const own = options.filter((option) => option.chances && option.pick === pick);
    if (!own.length) return;
    const shown = largest(own, ({ taken }) => taken);
    add(box, "h4", shown.length < own.length ? `${title}: the ${shown.length} most used of ${own.length}` : title);
    const bars = add(box, "div", "", "bars");
    shown.forEach((option) =>
      bar(bars, option.name, option.rate.mean, percent(option.rate.mean), `Taken at ${option.taken} of ${option.chances} chances`));
  });
}

function seatPanel(parent, seat, note, player) {
  const box = inSeatColour(add(parent, "div", "", "use panel"), player);
  add(add(box, "h3", seat, "seat"), "span", ` · ${note}`, "note");
  return box;
}

function openingsOf(box, use) {
  use.openings.forEach(({ choices, lines }) => {
    add(box, "h4", choices > 1 ? `the first ${choices} choices` : "the first choice");
    const bars = add(box, "div", "", "bars openings");
    lines.forEach(({ name, share, payoff }) =>
      bar(bars, name, share, `${percent(share)} · payoff ${signed(+brief(payoff.mean))}`, `Payoff ${estimate(payoff)}`));
  });
}

function actionUse(box, use) {
  unused(box, use);
  use.choices.forEach((choice) => rates(box, choice));
  if (!use.measures.length) return;
  add(box, "h4", "means over the episodes");
  const means = add(box, "div", "", "bars");
  use.measures.forEach(({ name, value }) => [name, "", estimate(value)].forEach((text) => add(means, "span", text)));
}

function actions(parent, analysis) {
  if (!analysis.actions.length) return;
  const box = section(parent, "Actions and openings", "How often the mixture takes each option, of the times that it is legal and there " +
    "is a choice. An opening is a player's first choices, with the share of the episodes that begin so and their mean payoff.");
  const pair = add(box, "div", "", "pair");
  analysis.actions.forEach((use, player) => {
    const seat = analysis.actions.length > 1 ? analysis.seats[player] : "both seats";
    actionUse(seatPanel(pair, seat, `${use.episodes} episodes`, player), use);
    if (use.openings.length) openingsOf(seatPanel(pair, seat, "openings", player), use);
  });
}
