package dev.gamescape.env.conformance;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.ViolationException;
import java.util.ArrayList;
import java.util.List;

/** The part of {@code check-game} that comes before training: a few episodes of seeded random play. */
public final class QuickCheck {
    private static final int MAX_EPISODES = 64;
    private static final int MAX_DECISIONS = 3000;
    private static final int MAX_STEPS = 5000;

    private final String name;
    private final PayoffSample sample;

    private QuickCheck(String name, PayoffSample sample) {
        this.name = name;
        this.sample = sample;
    }

    /** Plays the episodes, and refuses a game that breaks a rule in them. */
    public static QuickCheck of(String name, EpisodeSource source) {
        try {
            return new QuickCheck(name, PayoffSample.of(source, MAX_EPISODES, MAX_DECISIONS, MAX_STEPS));
        } catch (ViolationException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }

    /** Whether the payoffs of all episodes had the same total. */
    public boolean isConstantSum() {
        return sample.isConstantSum();
    }

    /** Refuses a game whose payoffs did not add up to zero. */
    public void requireZeroSum() {
        sample.notZeroSum().ifPresent(paid -> {
            throw new BadInputException(
                    Rule.ZERO_SUM.violation("an episode paid " + paid).message(name));
        });
    }

    /** What a user should know before training, a line each, given whether the game counts as constant-sum. */
    public List<String> remarks(boolean constantSum) {
        List<String> lines = new ArrayList<>();
        if (!constantSum) {
            lines.add(
                    sample.isConstantSum() || sample.payoffs().isEmpty()
                            ? "The game is taken as general-sum, since it does not declare itself zero-sum."
                            : "The game is general-sum: in random play, the payoffs added up to between "
                                    + PayoffSample.number(sample.totals().getMin()) + " and "
                                    + PayoffSample.number(sample.totals().getMax()) + ".");
        }
        sample.sameness().ifPresent(text -> lines.add(warning(text)));
        if (!sample.allEnded()) {
            lines.add(warning("an episode of random play had not ended after " + MAX_STEPS
                    + " steps; if it never does, neither will training"));
        }
        if (!sample.repeats()) {
            lines.add(warning("equal seeds and actions gave different episodes, so runs cannot be repeated exactly; "
                    + "draw all random numbers from the seed of reset"));
        }
        return lines;
    }

    public static String warning(String text) {
        return "Warning: " + text + ".";
    }
}
