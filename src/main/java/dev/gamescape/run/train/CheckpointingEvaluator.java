package dev.gamescape.run.train;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.psro.Match;
import dev.gamescape.psro.PayoffEvaluator;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.run.store.PartialResults;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Plays a table's new entries in blocks, and from time to time stores those that are done.
 *
 * @param seconds the most work that may be lost
 */
record CheckpointingEvaluator<P>(
        TaskRunner<P> runner, int episodes, int matchesPerBatch, PartialResults partialResults, double seconds)
        implements PayoffEvaluator<P> {
    /** The finished matches, by their indices. */
    private record Saved(Map<Integer, PayoffEstimate> matches) {}

    @Override
    public PayoffEstimate match(List<P> policies, long seed) {
        return runner.play(List.of(new Match<>(policies, seed)), episodes).get(0);
    }

    @Override
    public List<PayoffEstimate> playAll(List<Match<P>> matches, Workers workers) {
        if (matches.isEmpty()) {
            return List.of();
        }
        long key = Seeds.derive(matches.get(0).seed(), "draft");
        Map<Integer, PayoffEstimate> done = new HashMap<>(
                partialResults.read(key, Saved.class).map(Saved::matches).orElse(Map.of()));
        List<List<Integer>> left =
                PayoffEvaluator.batches(
                                IntStream.range(0, matches.size()).boxed().toList(), matchesPerBatch)
                        .stream()
                        .filter(batch -> !done.keySet().containsAll(batch))
                        .toList();
        double[] savedAt = {partialResults.age()};
        int blocks = runner.blocks(left.size());
        workers.forEach(blocks, block -> {
            List<Integer> indices = left
                    .subList(Workers.cut(left.size(), blocks, block), Workers.cut(left.size(), blocks, block + 1))
                    .stream()
                    .flatMap(List::stream)
                    .toList();
            List<PayoffEstimate> played =
                    runner.play(indices.stream().map(matches::get).toList(), episodes);
            synchronized (done) {
                IntStream.range(0, indices.size()).forEach(i -> done.put(indices.get(i), played.get(i)));
                if (partialResults.age() - savedAt[0] > seconds / 2) {
                    partialResults.write(key, new Saved(done));
                    savedAt[0] = partialResults.age();
                }
            }
        });
        return IntStream.range(0, matches.size()).mapToObj(done::get).toList();
    }
}
