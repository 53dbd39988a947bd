package dev.gamescape.run.settings;

/** The settings of the exact, gradient and zero-order oracles. */
public final class SearchSchema {
    static final Section SECTION = new Section("The oracles without a network");

    public static final Setting<Double> EXACT_STEP = SECTION.add(Setting.fraction(
            "exact.step",
            1,
            "How far an `exact` learner moves towards its best response in one iteration. 1 is all the way"));
    public static final Setting<Integer> STEPS = SECTION.add(
            Setting.integer("search.steps", 50, 1, 1_000_000, "Steps of a `gradient` or `zero-order` search"));
    public static final Setting<Double> STEP_SIZE =
            SECTION.add(Setting.positive("search.stepSize", 3, "The length of a search's first step. It decays to 0"));
    public static final Setting<Integer> STARTS = SECTION.add(Setting.integer(
            "search.starts",
            1,
            1,
            1000,
            "How many searches are made for each response, of which the best is kept. A single search "
                    + "starts near the origin or near uniform play. Several start far apart"));

    private SearchSchema() {}
}
