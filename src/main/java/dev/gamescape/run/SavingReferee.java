package dev.gamescape.run;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.psro.Match;
import dev.gamescape.psro.Referee;
import dev.gamescape.simulation.PayoffEstimate;
import dev.gamescape.store.Drafts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Plays a table's new entries in blocks, and from time to time stores those that are done.
 *
 * @param seconds the most work that may be lost
 */
record SavingReferee<P>(Site<P> site, int episodes, Drafts drafts, double seconds) implements Referee<P> {
    /** The finished matches, by their places. */
    private record Saved(Map<Integer, PayoffEstimate> matches) {}

    @Override
    public PayoffEstimate match(List<P> policies, long seed) {
        return site.play(List.of(new Match<>(policies, seed)), episodes).get(0);
    }

    @Override
    public List<PayoffEstimate> playAll(List<Match<P>> matches, Workers workers) {
        if (matches.isEmpty()) {
            return List.of();
        }
        long key = Seeds.derive(matches.get(0).seed(), "draft");
        Map<Integer, PayoffEstimate> done =
                new HashMap<>(drafts.read(key, Saved.class).map(Saved::matches).orElse(Map.of()));
        List<Integer> left = IntStream.range(0, matches.size())
                .filter(place -> !done.containsKey(place))
                .boxed()
                .toList();
        double[] savedAt = {drafts.age()};
        int blocks = site.blocks(left.size());
        workers.forEach(blocks, block -> {
            List<Integer> places =
                    left.subList(Workers.cut(left.size(), blocks, block), Workers.cut(left.size(), blocks, block + 1));
            List<PayoffEstimate> played =
                    site.play(places.stream().map(matches::get).toList(), episodes);
            synchronized (done) {
                IntStream.range(0, places.size()).forEach(i -> done.put(places.get(i), played.get(i)));
                if (drafts.age() - savedAt[0] > seconds / 2) {
                    drafts.write(key, new Saved(done));
                    savedAt[0] = drafts.age();
                }
            }
        });
        return IntStream.range(0, matches.size()).mapToObj(done::get).toList();
    }
}
