package dev.gamescape.psro;

import dev.gamescape.base.Workers;
import dev.gamescape.rl.rollout.PayoffEstimate;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the payoffs of one policy per player against each other, as a pure function of its arguments. */
@FunctionalInterface
public interface PayoffEvaluator<P> {
    PayoffEstimate match(List<P> policies, long seed);

    /** How many of a table's new entries are played as one batch. Their results depend on which share one. */
    default int matchesPerBatch() {
        return 1;
    }

    default List<PayoffEstimate> playBatch(List<Match<P>> batch) {
        return batch.stream()
                .map(match -> match(match.policies(), match.seed()))
                .toList();
    }

    /** Plays the new entries of a table, side by side. */
    default List<PayoffEstimate> playAll(List<Match<P>> matches, Workers workers) {
        List<List<Match<P>>> batches = batches(matches, matchesPerBatch());
        return workers.map(batches.size(), index -> playBatch(batches.get(index))).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Cuts a list into runs of this size, of which the last may be shorter. */
    static <T> List<List<T>> batches(List<T> all, int size) {
        return IntStream.iterate(0, from -> from < all.size(), from -> from + size)
                .mapToObj(from -> all.subList(from, Math.min(all.size(), from + size)))
                .toList();
    }
}
