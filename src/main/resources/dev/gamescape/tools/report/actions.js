// What each seat's mixture does, and what it leaves unused.

const MOST_BARS = 14;
const MOST_NAMED = 30;

// All options in the game's order, or the largest by some measure where there are too many.
function largest(options, size) {
  return options.length <= MOST_BARS ? options : [...options].sort((a, b) => size(b) - size(a)).slice(0, MOST_BARS);
}

function optionName(choices, choice, option) {
  return choices.length > 1 ? `${choice.name}${/\p{L}/u.test(option.name) ? " " : " = "}${option.name}` : option.name;
}

function unused(parent, { choices }) {
  const kinds = [
    ["Never taken", ({ offered, taken }) => offered && !taken, ({ offered }) => `legal in ${offered}`],
    ["Almost never taken", ({ rare, taken }) => rare && taken, ({ offered, taken }) => `in ${taken} of ${offered}`],
    ["Never legal", ({ offered }) => !offered, () => ""],
  ];
  const lines = kinds.filter(([title, holds, count]) => {
    const found = choices.flatMap((choice) => choice.options.filter(holds).map((option) => [choice, option]));
    if (!found.length) return false;
    const line = add(parent, "p", "", "unused");
    add(line, "b", `${title}: `);
    found.slice(0, MOST_NAMED).forEach(([choice, option]) =>
      add(add(line, "span", optionName(choices, choice, option), "chip"), "small", count(option) && ` ${count(option)}`));
    if (found.length > MOST_NAMED) line.append(`and ${found.length - MOST_NAMED} more`);
    return true;
  });
  if (choices.length && !lines.length) add(parent, "p", "Every action is used.");
}

function actionUse(parent, use, seat, player) {
  const box = inSeatColour(add(parent, "div", "", "use panel"), player);
  add(add(box, "h3", seat, "seat"), "span", ` · ${use.episodes} episodes`, "note");
  unused(box, use);
  use.choices.forEach(({ name, options }) => {
    const shown = largest(options, ({ share }) => share.mean);
    add(box, "h4", shown.length < options.length ? `${name}: the ${shown.length} most used of ${options.length}` : name);
    const bars = add(box, "div", "", "bars");
    const most = Math.max(...shown.map(({ share }) => share.mean)) || 1;
    shown.forEach((option) => {
      add(bars, "span", option.name);
      add(add(bars, "div"), "div", "", "bar").style.width = `${(100 * option.share.mean) / most}%`;
      add(bars, "span", percent(option.share.mean));
    });
  });
  if (!use.measures.length) return;
  add(box, "h4", "means over the episodes");
  const means = add(box, "div", "", "bars");
  use.measures.forEach(({ name, value }) => [name, "", estimate(value)].forEach((text) => add(means, "span", text)));
}

function actions(parent, analysis) {
  if (!analysis.actions.length) return;
  const pair = add(section(parent, "Actions", "Each action's share of an episode's moves, when the mixtures meet."), "div", "", "pair");
  analysis.actions.forEach((use, player) =>
    actionUse(pair, use, analysis.actions.length > 1 ? analysis.seats[player] : "both seats", player));
}
