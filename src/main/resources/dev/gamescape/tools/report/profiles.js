// A card for each member that matters, and who beats whom among them.

const ROLES = {
  initial: "the starting policy", response: "a response", main: "a main learner", exploiter: "an exploiter",
  opponent: "your own opponent", style: "a style",
};
const OUTCOMES = [["wins", "#00835f"], ["draws", "#c3cad4"], ["losses", "#b3402a"]];
const MOST_RESULTS = 4;
const MOST_ABREAST = 4;
const MOST_UPRIGHT = 7;

function outcomes(parent, counts) {
  const box = add(parent, "div");
  const bar = add(box, "div", "", "outcomes");
  const all = counts.reduce((sum, count) => sum + count);
  OUTCOMES.forEach(([, background], place) => Object.assign(add(bar, "span").style, { background, flex: counts[place] }));
  box.append(OUTCOMES.map(([name], place) => `${percent(counts[place] / all)} ${name}`).join(" · "));
  box.title = `Of ${all} episodes`;
}

function results(list, title, own, cards) {
  add(list, "dt", title);
  const box = add(list, "dd", own.length ? "" : "none clearly");
  own.slice(0, MOST_RESULTS).forEach(({ player, id, margin }) => {
    const chip = add(box, "span", cards.find((other) => other.player === player && other.id === id).name, "chip rival");
    inSeatColour(chip, player);
    add(chip, "small", brief(margin.mean));
    chip.title = `By ${estimate(margin)}`;
  });
  if (own.length > MOST_RESULTS) box.append(`and ${own.length - MOST_RESULTS} more`);
}

function card(parent, member, { cards, margins }, watch) {
  const box = inSeatColour(add(parent, "article", "", "card panel"), member.player);
  const top = add(box, "header");
  const title = add(top, "div");
  add(title, "h4", member.name);
  add(title, "p", member.policy ?? ROLES[member.role] + (member.name.endsWith(`-${member.id}`) ? "" : `, #${member.id}`), "note");
  const weight = add(top, "div", "", "weight note");
  add(weight, "b", percent(member.weight), "seat");
  weight.append("of the mixture");
  if (member.alike.length) add(box, "p", `It stands for ${member.alike.map((id) => `#${id}`).join(", ")} too, which ${member.alike.length > 1 ? "play" : "plays"} alike.`, "note");
  if (member.withinMargin != null) {
    add(box, "p", member.withinMargin ? "Kept its margin." : "Missed its margin.", member.withinMargin ? "" : "missed");
  }
  if (member.outcomes) outcomes(box, member.outcomes);
  const list = add(box, "dl");
  if (member.plan) {
    const { picks, habits, sequence } = member.plan;
    [["Takes", [...picks, ...habits]], ["Begins", [sequence]]].filter(([, own]) => own.length).forEach(([title, own]) => {
      add(list, "dt", title);
      const line = add(list, "dd");
      own.forEach(({ name, share }) => add(add(line, "span", name, "chip"), "small", percent(share)));
    });
  }
  if (member.payoff) {
    add(list, "dt", "Payoff");
    add(list, "dd", estimate(member.payoff));
  }
  if (margins.length > 1) {
    results(list, "Beats", member.beats, cards);
    results(list, "Loses to", member.losesTo, cards);
  }
  if (member.differences?.length) {
    table(box, ["How it differs", "this", "others"], member.differences.map(({ label, own, others }) => [label, own, others]));
  } else if (member.differences && cards.filter(({ player }) => player === member.player).length > 1) {
    add(box, "p", "It differs from the others in nothing that was measured.", "note");
  }
  if (member.replay != null) add(box, "button", "Watch it play").onclick = () => watch(member.replay);
}

function profiles(parent, analysis, watch) {
  const { cards, seats, populations } = analysis;
  const box = section(parent, "Policies", "The mixture draws one policy for each episode. Wins, draws, losses and payoff are " +
    "against the opposing mixture. Policies that play alike share a card. Each is named after what most sets it apart in its seat, " +
    "and any command takes it as DIR#NAME.");
  const groups = add(box, "div", "", cards.length > MOST_ABREAST ? "" : "few");
  populations.forEach((size, player) => {
    const group = add(groups, "div", "", "group");
    const own = cards.filter((member) => member.player === player);
    const weight = own.reduce((sum, member) => sum + member.weight, 0);
    const heading = add(group, "h3");
    inSeatColour(add(heading, "span", populations.length > 1 ? seats[player] : "both seats", "seat"), player);
    const shown = own.reduce((sum, member) => sum + 1 + member.alike.length, 0);
    if (shown < size) add(heading, "span", ` · ${shown} of ${size} policies, with ${percent(weight)} of the weight`, "note");
    const grid = add(group, "div", "", "grid cards");
    own.forEach((member) => card(grid, member, analysis, watch));
  });
}

// Blue for a win and orange for a loss, deepest at the reach. A result with no reach is within noise.
function shade(cell, value, reach) {
  if (reach) cell.style.background = `rgb(${value > 0 ? "0 114 178" : "213 94 0"} / ${0.12 + (0.43 * Math.abs(value)) / reach})`;
  else cell.classList.add("noise");
}

function matchupTable(parent, { cards, margins, seats, populations }) {
  const box = add(parent, "figure", "", "panel");
  add(box, "h3", "Matchups");
  const matrix = add(add(box, "div", "", "scroll"), "table", "", "matrix");
  const columns = new Set(margins.map(({ column }) => column));
  matrix.classList.toggle("wide", columns.size > MOST_UPRIGHT);
  const name = (line, place) => inSeatColour(add(line, "th", cards[place].name, "seat"), cards[place].player);
  const top = add(add(matrix, "thead"), "tr");
  add(top, "td");
  columns.forEach((column) => name(top, column));
  const reach = Math.max(...margins.map(({ margin }) => Math.abs(margin.mean))) || 1;
  const body = add(matrix, "tbody");
  new Set(margins.map(({ row }) => row)).forEach((row) => {
    const line = add(body, "tr");
    name(line, row);
    margins.filter((each) => each.row === row).forEach(({ column, margin, clear }) => {
      const cell = add(line, "td", signed(+brief(margin.mean)));
      cell.title = `${cards[row].name} against ${cards[column].name}: ${estimate(margin)}`;
      shade(cell, margin.mean, clear ? reach : 0);
    });
  });
  add(box, "figcaption", (populations.length > 1
    ? `By how much the row (${seats[0]}) beats the column (${seats[1]}), beyond the lead that its seat has anyway.`
    : "By how much the row beats the column.") + " Grey is within noise.");
}

function cycleRing(parent, { cards, cycle }) {
  const box = add(parent, "figure", "", "panel");
  add(box, "h3", "The strongest cycle");
  const draw = (above, tag, attributes, text = "") => {
    const shape = above.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
    Object.entries(attributes).forEach(([key, value]) => shape.setAttribute(key, value));
    return Object.assign(shape, { textContent: text });
  };
  const picture = draw(box, "svg", { viewBox: "-230 -150 460 300", class: "cycle", role: "img" });
  const head = draw(picture, "marker", { id: "head", viewBox: "0 0 8 8", refX: 6, refY: 4, markerWidth: 6, markerHeight: 6, orient: "auto" });
  draw(head, "path", { d: "M0 0L8 4L0 8z", fill: "#66707d" });
  const at = (place) => [140 * Math.sin((2 * Math.PI * place) / cycle.length), -120 * Math.cos((2 * Math.PI * place) / cycle.length)];
  cycle.forEach((member, place) => {
    draw(picture, "path", { d: `M${at(place + 0.3)}A140 120 0 0 1 ${at(place + 0.7)}`, fill: "none", stroke: "#66707d",
      "stroke-width": 1.6, "marker-end": "url(#head)" });
    const [x, y] = at(place);
    const { name, player } = cards[member];
    const label = name.length > 24 ? `…${name.slice(-23)}` : name;
    const width = 7 * label.length + 20;
    draw(picture, "rect", { x: x - width / 2, y: y - 14, width, height: 28, rx: 14, fill: `var(--seat-${player})` });
    draw(picture, "text", { x, y: y + 1, fill: "#fff" }, label);
  });
  add(box, "figcaption", "An arrow points from the winner to the loser.");
}

function matchups(parent, analysis) {
  if (analysis.margins.length < 2) return;
  const pair = add(section(parent, "Who beats whom", "From the run's payoff table."), "div", "", "abreast");
  matchupTable(pair, analysis);
  if (analysis.cycle.length) cycleRing(pair, analysis);
}
