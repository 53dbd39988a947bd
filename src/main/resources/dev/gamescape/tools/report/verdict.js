// The verdict: a question in each row, and an answer for each run. A tone has a sign too, for those who miss its colour.

const QUESTIONS = {
  exploitability: "How exploitable is it?",
  progress: "Is it still improving?",
  advantage: "Is a seat ahead?",
  dominance: "Does one strategy dominate?",
  cycle: "What is the strongest cycle?",
};
const SIGNS = { good: "✓", warning: "!", neutral: "i", unknown: "?" };

function findings(parent, runs) {
  const several = runs.length > 1;
  const box = add(parent, "div", "", `findings panel${several ? " two" : ""}`);
  if (several) {
    const names = add(box, "div", "", "names");
    ["", ...runs.map((run) => run.name)].forEach((name) => add(names, "h3", name));
  }
  runs[0].analysis.verdict.forEach(({ topic }, place) => {
    const row = add(box, "div");
    add(row, "div", QUESTIONS[topic], "question");
    runs.forEach((run) => {
      const { tone, headline, detail } = run.analysis.verdict[place];
      const cell = add(row, "div", "", "finding");
      cell.style.setProperty("--tone", `var(--${tone})`);
      add(cell, "i", SIGNS[tone]).title = tone;
      add(cell, "strong", headline);
      add(cell, "p", detail);
      if (several) add(cell, "small", run.name);
    });
  });
  runs.forEach((run) => run.analysis.notes.forEach((note) => add(parent, "p", several ? `${run.name}: ${note}` : note, "notice")));
}
