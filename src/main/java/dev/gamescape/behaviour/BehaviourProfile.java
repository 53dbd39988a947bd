package dev.gamescape.behaviour;

import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** How a policy played and fared in one seat, over the episodes added so far. */
public final class BehaviourProfile {
    private final SortedMap<Trait, Moments> traits = new TreeMap<>();
    private final int[] offered;
    private final int[] outcomes = new int[3];
    private final Map<Long, Integer> sequences = new HashMap<>();
    private Moments payoff = Moments.NONE;
    private int episodesWithDecisions;

    BehaviourProfile(int maskSize) {
        offered = new int[maskSize];
    }

    /** A player wins who gets more than every other, and draws who shares the highest payoff. */
    void add(EpisodeTraits episode, Map<String, Double> features, double[] payoffs, int player) {
        episode.values(features).forEach((trait, value) -> traits.merge(trait, Moments.of(value), Moments::plus));
        sequences.merge(episode.sequence(), 1, Integer::sum);
        episode.offered().stream().forEach(option -> offered[option]++);
        episodesWithDecisions += episode.hasDecided() ? 1 : 0;
        payoff = payoff.plus(Moments.of(payoffs[player]));
        double bestOther = IntStream.range(0, payoffs.length)
                .filter(other -> other != player)
                .mapToDouble(other -> payoffs[other])
                .max()
                .orElseThrow();
        double lead = payoffs[player] - bestOther;
        // Sums of rewards may differ in their last bits.
        outcomes[Math.abs(lead) <= 1e-12 * Math.max(1, Math.abs(bestOther)) ? 1 : lead > 0 ? 0 : 2]++;
    }

    public int episodes() {
        return payoff.count();
    }

    public Moments payoff() {
        return payoff;
    }

    /** The numbers of wins, draws and losses. */
    public int[] outcomes() {
        return outcomes.clone();
    }

    /** The episodes in which an option, numbered as in the mask, was ever legal. */
    public int timesOffered(int option) {
        return offered[option];
    }

    /** Those that some episode had. */
    public SortedSet<Trait> traits() {
        return new TreeSet<>(traits.keySet());
    }

    /** A trait's values over the episodes. */
    public Moments of(Trait trait) {
        Moments seen = traits.getOrDefault(trait, Moments.NONE);
        return trait.kind().isShare() ? seen.plus(new Moments(episodesWithDecisions - seen.count(), 0, 0)) : seen;
    }

    /** The share of the episodes that have the most common sequence of actions. */
    public double repetition() {
        return sequences.values().stream().reduce(0, Math::max) / Math.max(1.0, episodes());
    }

    /** The mean number of decisions in an episode. */
    public double length() {
        return of(Trait.LENGTH).mean();
    }
}
