package dev.gamescape.tools.balance;

import dev.gamescape.env.batch.EpisodeLoop;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Forcing;
import dev.gamescape.env.batch.NamedAction;
import dev.gamescape.env.batch.OptionSource;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds by random play whether one seat's observations show which option it has taken. */
final class OwnOption {
    private static final int BATCH = 64;
    private static final int EPISODES_PER_OPTION = 16;
    private static final int MAX_STEPS = 1000;

    private final List<NamedAction> actions;

    /** By option, the least and the greatest value of each feature after it was taken. */
    private final Map<Integer, float[][]> ranges = new HashMap<>();

    /** The option that came before each first observation after a pick. */
    private final Map<FloatBuffer, Integer> optionBefore = new HashMap<>();

    private final BitSet episodesSeen = new BitSet();
    private boolean firstObservationsDiffer = true;
    private boolean legalAgain;

    private OwnOption(EpisodeSource source, int seat, List<String> actionNames) {
        actions = actionNames.stream()
                .flatMap(name -> NamedAction.find(source, seat, name).stream())
                .toList();
    }

    /** Whether both players' observations show their own option. */
    static boolean isObserved(EpisodeSource source, List<String> names, SeatOptions seats) {
        List<OwnOption> both = Stream.of(0, 1)
                .map(seat -> new OwnOption(source, seat, seats.areActions() ? names : List.of()))
                .toList();
        Random random = new Random(0);
        OptionSource forced = new OptionSource(source, names, false, () -> Forcing.NONE)
                .forcedBy((episode, seed) -> seats.picks(random.nextInt(seats.cells())));
        for (int begun = 0; begun < EPISODES_PER_OPTION * Math.max(seats.count(0), seats.count(1)); begun += BATCH) {
            int first = begun;
            try (EpisodeLoop loop = new EpisodeLoop(forced, first, BATCH, 0)) {
                loop.play(MAX_STEPS, decision -> {
                    int option = ((OptionSource.Live) loop.episodes()).taken(decision.episode(), decision.player());
                    if (option != Forcing.FREE) {
                        both.get(decision.player()).note(first + decision.episode(), option, decision);
                    }
                    return decision.randomAction(random);
                });
            }
        }
        return both.stream().allMatch(OwnOption::isObserved);
    }

    private void note(int episode, int option, EpisodeLoop.Decision decision) {
        float[] seen = decision.features();
        float[][] range = ranges.computeIfAbsent(option, first -> new float[][] {seen.clone(), seen.clone()});
        for (int feature = 0; feature < seen.length; feature++) {
            range[0][feature] = Math.min(range[0][feature], seen[feature]);
            range[1][feature] = Math.max(range[1][feature], seen[feature]);
        }
        legalAgain |= actions.stream().anyMatch(action -> decision.legal()[action.index()]);
        if (!episodesSeen.get(episode)) {
            episodesSeen.set(episode);
            firstObservationsDiffer &= optionBefore.computeIfAbsent(FloatBuffer.wrap(seen), first -> option) == option;
        }
    }

    /**
     * A character has to show for the whole episode: for any two, some feature's values under one never reach those
     * under the other. An opening is an ordinary move, which is legal again later, and only has to leave its mark.
     */
    private boolean isObserved() {
        List<float[][]> all = new ArrayList<>(ranges.values());
        return (legalAgain && firstObservationsDiffer)
                || IntStream.range(0, all.size())
                        .allMatch(one -> all.stream().limit(one).allMatch(other -> areApart(all.get(one), other)));
    }

    private static boolean areApart(float[][] one, float[][] other) {
        return IntStream.range(0, one[0].length).anyMatch(at -> one[1][at] < other[0][at] || other[1][at] < one[0][at]);
    }
}
