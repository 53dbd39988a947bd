// Steps through recorded episodes. Whatever a game or a user wrote goes in as text, never as markup.

const STEP_MILLISECONDS = 600;
const SEAT_COLOURS = 4;

function add(parent, tag, text = "", className = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text, className }));
}

function inSeatColour(element, player) {
  element.style.setProperty("--seat", `var(--seat-${player % SEAT_COLOURS})`);
  return element;
}

function signed(value) {
  const size = +Math.abs(value).toPrecision(Math.abs(value) >= 1000 ? 6 : 3);
  return size < 1e-12 ? "0" : `${value < 0 ? "−" : "+"}${size}`;
}

// Marks the words that differ from those at their place in the frame before. A board's stones get their colours.
function drawText(box, text, before) {
  const words = (line) => line.split(/(\s+)/);
  const earlier = before.split("\n").map(words);
  const lines = text.split("\n");
  const board = /^(?:[XO.\d\s]|knows)+$/.test(text);
  box.className = board ? "board" : lines.some((line) => line.length > 60 && !/ {2}/.test(line)) ? "prose" : "";
  box.replaceChildren();
  lines.forEach((line, row) => {
    const own = words(line);
    const comparable = earlier.length === lines.length && earlier[row].length === own.length;
    own.forEach((word, place) => {
      const changed = comparable && word.trim() && word !== earlier[row][place];
      const stone = board && /^[XO]$/.test(word) ? `stone-${word}` : "";
      if (changed || stone) add(box, changed ? "mark" : "span", word, stone);
      else box.append(word);
    });
    if (row < lines.length - 1) box.append("\n");
  });
}

function drawMoves(list, replay, go) {
  list.replaceChildren();
  replay.frames.forEach(({ moves }, step) => {
    const item = add(list, "li");
    add(item, "span", String(step));
    const lines = add(item, "div", step ? "" : "The start");
    moves.forEach(({ player, action }) => {
      const line = add(lines, "div");
      inSeatColour(add(line, "span", replay.seats[player], "seat"), player);
      line.append(`: ${action}`);
    });
    item.onclick = () => go(step);
  });
}

function drawResult(line, { seats, policies, payoffs, frames, steps }) {
  line.replaceChildren();
  seats.forEach((seat, player) => {
    line.append(player ? " · " : "");
    inSeatColour(add(line, "span", seat, "seat"), player);
    line.append(`: ${policies[player]}${payoffs ? ` gets ${signed(payoffs[player])}` : ""}`);
  });
  if (!payoffs) line.append(". The time for recording ran out before the end.");
  if (frames.length <= steps) line.append(`. The file had room for ${frames.length - 1} of the ${steps} steps.`);
}

// Returns a function that opens the replay at a place in the list.
function replayViewer(parent, replays) {
  const box = Object.assign(add(parent, "div", "", "viewer panel"), { tabIndex: 0 });
  const chooser = Object.assign(add(box, "select"), { ariaLabel: "Episode", hidden: replays.length < 2 });
  replays.forEach(({ policies }, place) => add(chooser, "option", `${place + 1}. ${policies.join(" against ")}`));
  const result = add(box, "p", "", "result");
  const controls = add(box, "div", "", "controls");
  const [back, play, next] = ["Back", "Play", "Next"].map((label) => add(controls, "button", label));
  const slider = Object.assign(add(controls, "input"), { type: "range", min: 0, ariaLabel: "Step" });
  const counter = add(controls, "output");
  const stage = add(box, "div", "", "stage");
  const screen = add(stage, "div", "", "screen");
  const text = add(screen, "pre");
  const list = add(add(stage, "div", "", "log"), "ol");
  let [replay, step, timer] = [replays[0], 0, 0];

  function show(wanted) {
    const last = replay.frames.length - 1;
    step = slider.value = Math.max(0, Math.min(last, wanted));
    const frame = replay.frames[step];
    drawText(text, frame.text || (frame.png ? "" : "The game renders nothing at this step."), replay.frames[step - 1]?.text ?? "");
    screen.querySelector("img")?.remove();
    if (frame.png) Object.assign(add(screen, "img"), { src: `data:image/png;base64,${frame.png}`, alt: `Step ${step}` });
    counter.textContent = `Step ${step} of ${last}`;
    [back.disabled, next.disabled] = [step === 0, step === last];
    list.querySelector("[aria-current]")?.removeAttribute("aria-current");
    const item = list.children[step];
    item.ariaCurrent = "step";
    list.scrollTop = item.offsetTop - (list.clientHeight - item.offsetHeight) / 2;
    if (step === last) pause();
  }
  function pause() {
    clearInterval(timer);
    [timer, play.textContent] = [0, "Play"];
  }
  function go(wanted) {
    pause();
    show(wanted);
  }
  function open(place) {
    chooser.selectedIndex = place;
    replay = replays[place];
    slider.max = replay.frames.length - 1;
    drawResult(result, replay);
    drawMoves(list, replay, go);
    go(0);
  }
  play.onclick = () => {
    if (timer) return pause();
    [timer, play.textContent] = [setInterval(() => show(step + 1), STEP_MILLISECONDS), "Pause"];
    show(next.disabled ? 0 : step + 1);
  };
  back.onclick = () => go(step - 1);
  next.onclick = () => go(step + 1);
  slider.oninput = () => go(slider.valueAsNumber);
  chooser.onchange = () => open(chooser.selectedIndex);
  box.onkeydown = (event) => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!move || event.target === chooser) return;
    event.preventDefault();
    go(step + move);
  };
  open(0);
  return (place) => {
    open(place);
    box.focus();
  };
}
