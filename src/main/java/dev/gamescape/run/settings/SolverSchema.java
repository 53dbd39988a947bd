package dev.gamescape.run.settings;

import dev.gamescape.solver.AlphaRank;
import dev.gamescape.solver.MetaSolver;
import dev.gamescape.solver.Solvers;

/** The choice of meta-solver, and the settings of each. */
public final class SolverSchema {
    static final Section SECTION = new Section("The meta-solver");

    public static final Setting<String> KIND = SECTION.add(Setting.choiceOrCode(
            "meta.solver",
            Solvers.all(1, 1, new AlphaRank(1, 2)).stream()
                    .map(MetaSolver::name)
                    .toList(),
            "How the payoff table is solved for the members' weights. You can also name [your own "
                    + "solver](own-method.md). Games of [more than two players](players.md#the-table) have another "
                    + "default"));
    public static final Setting<Double> TEMPERATURE = SECTION.add(Setting.positive(
            "meta.temperature",
            0.04,
            "The `logit` solver's temperature, as a fraction of the standard deviation of the table's "
                    + "entries. A higher one spreads the weight over more members"));
    public static final Setting<Integer> STEPS = SECTION.add(Setting.integer(
            "meta.steps",
            10_000,
            1,
            100_000_000,
            "Steps of the `replicator`, `regret-matching` and `fictitious-play` solvers. More than two players "
                    + "get 1,000"));
    public static final Setting<Double> ALPHA = SECTION.add(
            Setting.nonNegative("alpharank.alpha", 100, "α-Rank's selection intensity, per unit of payoff"));
    public static final Setting<Integer> POPULATION_SIZE = SECTION.add(
            Setting.integer("alpharank.populationSize", 50, 2, 100_000, "Individuals in each of α-Rank's populations"));

    private SolverSchema() {}
}
