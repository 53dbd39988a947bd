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

function changeRow(rows, name, pair, words, barred) {
  const style = (pair.includes(undefined) ? pair.some(Boolean) : differs(...pair)) ? "changed" : "";
  add(rows, "span", name, style);
  const bars = add(rows, "div");
  if (barred) {
    pair.forEach((value, side) => (add(bars, "div", "", side ? "bar half" : "bar half before").style.width = `${100 * (value?.mean ?? 0)}%`));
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
      .filter(({ pair }) => !pair.includes(undefined) && used(pair[side]) && !used(pair[1 - side]) && pair.every(({ chances }) => chances) && differs(pair[0].rate, pair[1].rate))
      .map(({ name, pair }) => (choices.length > 1 ? pair[1].label : name)));
    if (!names.length) return;
    const line = add(box, "p");
    add(line, "b", `${title}: `);
    line.append(names.slice(0, MOST_NAMED).join(", ") + (names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : ""));
  });
  choices.forEach(({ name, options }) => {
    const shares = ({ pair }) => pair.map((option) => option?.rate.mean ?? 0);
    const shown = largest(options, (option) => Math.abs(shares(option)[1] - shares(option)[0]));
    add(box, "h4", shown.length < options.length ? `${name}: the ${shown.length} largest changes of ${options.length}` : name);
    const rows = add(box, "div", "", "bars");
    shown.forEach((option) => changeRow(rows, option.name, option.pair.map((each) => (each?.chances ? each.rate : undefined)), percent, true));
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
function patchChanges(parent, { patch, seats }) {
  if (!patch?.after.length) return;
  const pair = add(section(parent, "The patch", "How often each option is taken when there is a choice, by the mixture from before " +
    "the patch (grey) and by this run's. Both play today's game. Bold changes are beyond noise."), "div", "", "pair");
  patch.after.forEach((after, player) =>
    changesInUse(pair, patch.before[player], after, patch.after.length > 1 ? seats[player] : "both seats", player));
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
