package dev.gamescape.run.train;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import java.util.Locale;

/** Refuses, before it starts, a run of more than two players whose payoff table would grow too large. */
final class TableLimits {
    /** The entries that the solver sees at once. */
    private static final int MAX_ENTRIES = 250_000;

    /** The same for α-Rank, whose chain has a state for each. */
    private static final int MAX_RANKED_ENTRIES = 50_000;

    /** The entries that a run plays, all of which are stored and read back. */
    private static final int MAX_PLAYED = 1_000_000;

    private TableLimits() {}

    /** {@code initialMembers} is the size of a population at iteration 0. */
    static void require(Settings settings, LoadedGame game, int initialMembers) {
        // The preference-based oracle adds only the strategies of a table that is in memory already.
        if (game.players() == 2 || settings.answersByPreference(game)) {
            return;
        }
        int budget = settings.get(RunSchema.BUDGET);
        int iterations = Math.min(settings.get(RunSchema.ITERATIONS), budget == 0 ? Integer.MAX_VALUE : budget);
        int limit = settings.solver().ranksProfiles() ? MAX_RANKED_ENTRIES : MAX_ENTRIES;
        int players = game.players();
        double played = 0;
        for (int iteration = 1; iteration <= iterations; iteration++) {
            int members = Math.min(initialMembers + iteration, settings.maxMembers());
            double entries = Math.pow(members, players);
            played += entries - Math.pow(members - 1.0, players);
            if (entries > limit || played > MAX_PLAYED) {
                String excess = entries > limit
                        ? String.format(
                                Locale.ROOT, "have %d^%d entries, and the limit is %,d", members, players, limit)
                        : String.format(Locale.ROOT, "have taken more than the limit of %,d matches", MAX_PLAYED);
                throw new BadInputException("by iteration " + iteration + " the payoff table of " + players
                        + " players would " + excess + "; train for at most " + (iteration - 1)
                        + " iterations, or start a run with meta.maxMembers below " + members);
            }
        }
    }
}
