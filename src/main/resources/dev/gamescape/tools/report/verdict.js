// The verdict: a question in each row, and an answer for each run. A tone has a sign too, for those who miss its colour.

// What the run says of the game comes first, and then how far the run can be trusted.
const QUESTIONS = {
  balance: "Are the options balanced?",
  worth: "What is an action worth?",
  patch: "How did the patch change play?",
  options: "Is an option always or never taken?",
  dominance: "Does one strategy dominate?",
  endings: "How do games end?",
  advantage: "Is a seat ahead?",
  cycle: "What is the strongest cycle?",
  exploitability: "How exploitable is it?",
  progress: "Is it still improving?",
};
const SIGNS = { good: "✓", warning: "!", neutral: "i", unknown: "?" };

function findings(parent, runs) {
  const several = runs.length > 1;
  const box = add(parent, "div", "", `findings panel${several ? " two" : ""}`);
  if (several) {
    const names = add(box, "div", "", "names");
    ["", ...runs.map((run) => run.name)].forEach((name) => add(names, "h3", name));
  }
  Object.entries(QUESTIONS).forEach(([topic, question]) => {
    const answers = runs.map((run) => run.analysis.verdict.find((finding) => finding.topic === topic));
    if (!answers.some(Boolean)) return;
    const row = add(box, "div");
    add(row, "div", question, "question");
    runs.forEach((run, place) => {
      const cell = add(row, "div", "", "finding");
      if (!answers[place]) return;
      const { tone, headline, detail } = answers[place];
      cell.style.setProperty("--tone", `var(--${tone})`);
      add(cell, "i", SIGNS[tone]).title = tone;
      add(cell, "strong", headline);
      add(cell, "p", detail);
      if (several) add(cell, "small", run.name);
    });
  });
  runs.forEach((run) => run.analysis.notes.forEach((note) => add(parent, "p", several ? `${run.name}: ${note}` : note, "notice")));
}
