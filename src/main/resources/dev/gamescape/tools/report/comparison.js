// Two runs side by side, as before and after a patch.

// As in the verdict, a change counts from three standard errors.
function differs(before, after) {
  return Math.abs(after.mean - before.mean) > Math.max(1e-9, 3 * Math.hypot(before.error, after.error));
}

// The items of both lists, matched by name. One that a run lacks is undefined there.
function matched(before, after) {
  const [earlier, later] = [before, after].map((items) => new Map(items.map((item) => [item.name, item])));
  return [...new Set([...earlier.keys(), ...later.keys()])].map((name) => ({ name, pair: [earlier.get(name), later.get(name)] }));
}

function changeRow(rows, name, pair, words, most) {
  const style = pair.includes(undefined) || differs(...pair) ? "changed" : "";
  add(rows, "span", name, style);
  const bars = add(rows, "div");
  if (most) {
    pair.forEach((value, side) => (add(bars, "div", "", side ? "bar half" : "bar half before").style.width = `${(100 * (value?.mean ?? 0)) / most}%`));
  }
  add(rows, "span", pair.map((value) => (value ? words(value.mean) : "none")).join(" → "), style);
}

function changesInUse(parent, before, after, seat, player) {
  const box = inSeatColour(add(parent, "div", "", "use panel"), player);
  add(box, "h3", seat, "seat");
  const choices = matched(before.choices, after.choices).map(({ name, pair }) =>
    ({ name, options: matched(...pair.map((choice) => choice?.options ?? [])) }));
  const used = (option) => option.taken > 0 && !option.rare;
  [["Fell out of use", 0], ["Came into use", 1]].forEach(([title, side]) => {
    const names = choices.flatMap((choice) => choice.options
      .filter(({ pair }) => !pair.includes(undefined) && used(pair[side]) && !used(pair[1 - side]) && differs(pair[0].share, pair[1].share))
      .map((option) => optionName(choices, choice, option)));
    if (!names.length) return;
    const line = add(box, "p");
    add(line, "b", `${title}: `);
    line.append(names.slice(0, MOST_NAMED).join(", ") + (names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : ""));
  });
  choices.forEach(({ name, options }) => {
    const shares = ({ pair }) => pair.map((option) => option?.share.mean ?? 0);
    const shown = largest(options, (option) => Math.abs(shares(option)[1] - shares(option)[0]));
    add(box, "h4", shown.length < options.length ? `${name}: the ${shown.length} largest changes of ${options.length}` : name);
    const rows = add(box, "div", "", "bars");
    const most = Math.max(...shown.flatMap(shares)) || 1;
    shown.forEach((option) => changeRow(rows, option.name, option.pair.map((each) => each?.share), percent, most));
  });
  const measures = matched(before.measures, after.measures);
  if (measures.length) add(box, "h4", "means over the episodes");
  const rows = add(box, "div", "", "bars");
  measures.forEach(({ name, pair }) => changeRow(rows, name, pair.map((each) => each?.value), number));
}

function changedSettings(parent, runs) {
  const [before, after] = runs.map((run) => run.settings);
  const rows = [...new Set([...Object.keys(before), ...Object.keys(after)])]
    .map((key) => [key, before[key], after[key]].map((value) => String(value ?? "")))
    .filter(([, earlier, later]) => earlier !== later);
  add(parent, "h3", "Settings that differ");
  if (rows.length) table(add(parent, "div", "", "panel"), ["Setting", ...runs.map((run) => run.name)], rows);
  else add(parent, "p", "None.", "note");
}

function compare(parent, runs) {
  parent.replaceChildren();
  findings(parent, runs);
  const [before, after] = runs.map((run) => run.analysis);
  if (before.actions.length && after.actions.length) {
    add(parent, "h3", "How the play changed");
    add(parent, "p", `From ${runs[0].name} (grey) to ${runs[1].name}. Bold changes are beyond the noise of the episodes; ` +
      "two trainings of one game can differ too.", "note");
    const pair = add(parent, "div", "", "pair");
    const seats = Math.max(before.actions.length, after.actions.length);
    for (let player = 0; player < Math.min(seats, before.seats.length, after.seats.length); player++) {
      const uses = [before, after].map(({ actions: own }) => own[Math.min(player, own.length - 1)]);
      changesInUse(pair, ...uses, seats > 1 ? after.seats[player] : "both seats", player);
    }
  }
  changedSettings(parent, runs);
}

// For a run that took over the members of an earlier version of its game.
function patchEffects(parent, { patch, cards, seats, populations }) {
  if (!patch.length) return;
  const box = section(parent, "The patch", "The members that this run took over from the earlier game, and their payoffs against " +
    "the earlier mixture under the old rules and the new. Bold changes are beyond noise.");
  const pair = add(box, "div", "", "pair");
  populations.forEach((_, player) => {
    const own = patch.filter((effect) => effect.player === player);
    const change = ({ before, after }) => after - before;
    const shown = [...largest(own, (effect) => Math.abs(change(effect)))].sort((a, b) => change(b) - change(a));
    const panel = inSeatColour(add(pair, "div", "", "panel"), player);
    add(panel, "h3", populations.length > 1 ? seats[player] : "both seats", "seat");
    const name = (effect) => (cards.find(({ player: seat, id }) => seat === player && id === effect.member) ?? effect).name;
    table(panel, ["Policy", "Payoff", "Weight"], shown.map((effect) => [`${name(effect)} (#${effect.member})`,
      `${brief(effect.before)} → ${brief(effect.after)}`, `${percent(effect.weight_before)} → ${percent(effect.weight)}`]))
      .forEach((line, row) => line.classList.toggle("changed",
        differs({ mean: 0, error: 0 }, { mean: change(shown[row]), error: shown[row].standard_error })));
    if (shown.length < own.length) add(panel, "p", `The ${shown.length} largest changes of ${own.length}.`, "note");
  });
}

function sideBySide(parent, runs) {
  const box = section(parent, "Side by side");
  const line = Object.assign(add(box, "p"), { hidden: runs.length === 2 });
  const body = add(box, "div", "", "compared");
  const choosers = ["First run", "Second run"].map((ariaLabel, side) => {
    line.append(side ? " and " : "");
    const chooser = Object.assign(add(line, "select"), { ariaLabel });
    runs.forEach((run) => add(chooser, "option", run.name));
    return Object.assign(chooser, { selectedIndex: side });
  });
  line.onchange = () => compare(body, choosers.map((chooser) => runs[chooser.selectedIndex]));
  line.onchange();
}
