package dev.gamescape.run.settings;

import java.util.List;

/** The settings of who trains beside the main learner, and of the user's own policies in a run. */
public final class LeagueSchema {
    static final Section SECTION = new Section("The league");

    public static final Setting<Double> EXPLOITER_SHARE = SECTION.add(Setting.fraction(
            "league.exploiterShare",
            0,
            "The largest share of training that goes to [exploiters](large-games.md#the-league). 0 trains none"));
    public static final Setting<List<String>> OPPONENTS = SECTION.add(Setting.texts(
            "league.opponents",
            "Your own [policies](policies.md) to train against. They join the populations, never change, "
                    + "and are met in every iteration"));
    public static final Setting<List<Double>> OPPONENT_WEIGHTS = SECTION.add(Setting.weights(
            "league.opponentWeights",
            "How often each of `league.opponents` is met, relative to the others. If you give no weights, "
                    + "the hardest is met most often"));
    public static final Setting<Double> OPPONENT_SHARE = SECTION.add(Setting.fraction(
            "league.opponentShare", 0.5, "The share of a learner's episodes that it plays against `league.opponents`"));
    public static final Setting<String> IMITATE = SECTION.add(Setting.text(
            "league.imitate",
            "",
            text -> text,
            "A policy to start from: each population's first network is trained to copy it"));
    public static final Setting<List<String>> MONITORS = SECTION.add(Setting.texts(
            "league.monitors", "Policies that the mixture is scored against at each iteration, and never trains on"));

    private LeagueSchema() {}
}
