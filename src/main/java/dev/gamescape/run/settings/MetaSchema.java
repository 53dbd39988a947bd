package dev.gamescape.run.settings;

/** The settings of the meta-game: how its payoffs are estimated, and who responds to whom. */
public final class MetaSchema {
    static final Section SECTION = new Section("The meta-game");

    public static final Setting<Integer> EPISODES = SECTION.add(Setting.integer(
            "meta.episodes",
            4000,
            2,
            10_000_000,
            "How many episodes are played for each entry of the payoff table, with the `ppo` oracle"));
    public static final Setting<Double> MAX_EPISODE_RATIO = SECTION.add(Setting.nonNegative(
            "meta.maxEpisodeRatio",
            0,
            "Limits the episodes that an iteration spends on the payoff table, to this multiple of one "
                    + "response's episodes per population. As the table grows, each new entry then gets fewer "
                    + "episodes, and an iteration's cost stays flat. 0 sets no limit"));
    public static final Setting<Integer> TRUSTED_EPISODES = SECTION.add(Setting.integer(
            "meta.trustedEpisodes",
            0,
            0,
            1_000_000,
            "The episodes that an entry should have if both its members end with 5% of the weight or more. Where "
                    + "`meta.maxEpisodeRatio` leaves fewer, [the entries that decide the mixture]"
                    + "(large-games.md#the-payoff-table) get most of them. It is 64 for a game of two without a "
                    + "tree, and 0 "
                    + "gives all entries equally many"));
    public static final Setting<Integer> MAX_MEMBERS = SECTION.add(Setting.integer(
            "meta.maxMembers",
            0,
            0,
            100_000,
            "With [more than two players](players.md), how many members of each population the payoff table "
                    + "may hold. When it is full, the member with the least weight leaves. 0 sets no limit. The "
                    + "default depends on [the number of players](players.md#the-table)"));
    public static final Setting<Double> AVERAGING = SECTION.add(Setting.fraction(
            "meta.averaging",
            0,
            "The run's mixture is the mean of the meta-strategies of this last fraction of the iterations. "
                    + "0 takes only the last one"));
    public static final Setting<Double> FIT_EPISODE_RATIO = SECTION.add(Setting.fraction(
            "meta.fitEpisodeRatio",
            0,
            "How many extra episodes are played to fit the mixture's weights, as a multiple of one "
                    + "response's episodes per population. It is 0.3 for the `ppo` oracle on a constant-sum tree of "
                    + "two players, and is refused in other games. With 0, `meta.averaging` decides the mixture"));
    public static final Setting<Integer> LEARNERS = SECTION.add(Setting.integer(
            "meta.learners",
            0,
            0,
            1_000_000,
            "How many learners each population trains in an iteration. `rectified-psro` draws at most this "
                    + "many by weight, and with 0 trains one for every member that has weight. In `pipeline-psro` it "
                    + "is the length of the pipeline, and 0 means 3"));
    public static final Setting<Double> PIPELINE_TOLERANCE = SECTION.add(Setting.fraction(
            "pipeline.tolerance",
            0.02,
            "In `pipeline-psro`, the oldest learner stops training once an iteration improves its payoff by "
                    + "no more than this fraction of the table's range"));
    public static final Setting<SecondPlayerMethod> SECOND_METHOD = SECTION.add(Setting.choice(
            "secondPlayer.method",
            SecondPlayerMethod.SAME,
            "Another method for the second player, so that two methods train against each other"));

    private MetaSchema() {}
}
