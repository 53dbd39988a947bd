package dev.gamescape.run.settings;

/** The settings of the meta-game: how its payoffs are estimated, and who responds to whom. */
public final class MetaSchema {
    static final Section SECTION = new Section("The meta-game");

    public static final Setting<Integer> EPISODES = SECTION.add(Setting.integer(
            "meta.episodes", 4000, 2, 10_000_000, "Episodes per entry of the payoff table, with the `ppo` oracle"));
    public static final Setting<Double> MAX_EPISODE_RATIO = SECTION.add(Setting.nonNegative(
            "meta.maxEpisodeRatio",
            0,
            "A cap on the episodes for an iteration's new entries, as a ratio to one response's episodes "
                    + "per population. Past it each entry gets fewer, so an iteration's cost stays flat as the "
                    + "populations grow. 0 is no limit"));
    public static final Setting<Integer> TRUSTED_EPISODES = SECTION.add(Setting.integer(
            "meta.trustedEpisodes",
            0,
            0,
            1_000_000,
            "The episodes that an entry should have if both its members end with 5% of the weight or more. Where "
                    + "`meta.maxEpisodeRatio` leaves fewer, [the entries that decide the mixture]"
                    + "(large-games.md#the-payoff-table) get most of them. It is 64 for a game of two without a tree, and 0 "
                    + "gives all entries equally many"));
    public static final Setting<Integer> MAX_MEMBERS = SECTION.add(Setting.integer(
            "meta.maxMembers",
            0,
            0,
            100_000,
            "With [more than two players](players.md), the maximum number of members of a population "
                    + "that are in the payoff table. Past it the one of least weight leaves. 0 is no limit. "
                    + "The default follows from [the number of players](players.md#the-table)"));
    public static final Setting<Double> AVERAGING = SECTION.add(Setting.fraction(
            "meta.averaging",
            0,
            "The fraction of the latest meta-strategies whose mean is the run's mixture; 0 takes the last" + " alone"));
    public static final Setting<Double> FIT_EPISODE_RATIO = SECTION.add(Setting.fraction(
            "meta.fitEpisodeRatio",
            0,
            "The exploratory episodes to which the mixture is fitted, as a ratio to one response's episodes per "
                    + "population. It is 0.3 for the `ppo` oracle on a constant-sum tree of two players, and refused "
                    + "in other games. 0 fits nothing, and leaves the mixture to `meta.averaging`"));
    public static final Setting<Integer> LEARNERS = SECTION.add(Setting.integer(
            "meta.learners",
            0,
            0,
            1_000_000,
            "The learners per population and iteration: in `rectified-psro` at most so many, drawn by weight, and in "
                    + "`pipeline-psro` the length of the line. 0 is the whole support, or a line of 3"));
    public static final Setting<Double> PIPELINE_TOLERANCE = SECTION.add(Setting.fraction(
            "pipeline.tolerance",
            0.02,
            "The lowest learner is frozen once an iteration gains it at most this fraction of the table's" + " range"));
    public static final Setting<SecondPlayerMethod> SECOND_METHOD = SECTION.add(Setting.choice(
            "secondPlayer.method",
            SecondPlayerMethod.SAME,
            "The second player's method, to set it against the first player's"));

    private MetaSchema() {}
}
