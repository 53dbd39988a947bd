package dev.gamescape.behaviour;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** How a policy played and fared in one seat, over the episodes added so far. */
public final class BehaviourProfile {
    /** A pick is followed by a game of at least so many decisions. */
    private static final int MIN_LENGTH_FOR_PICKS = 4;

    private static final int MIN_SEQUENCE = 4;

    private final SortedMap<Trait, Moments> traits = new TreeMap<>();
    private final SortedMap<Trait, Usage> usages = new TreeMap<>();
    private final int[] outcomes = new int[3];
    private final Map<Long, Integer> sequences = new HashMap<>();
    private final Map<List<List<Integer>>, Moments> openings = new LinkedHashMap<>();
    private Moments payoff = Moments.NONE;
    private int episodesWithChoices;

    BehaviourProfile() {}

    /** A player wins who gets more than every other, and draws who shares the highest payoff. */
    void add(EpisodeTraits episode, Map<String, Double> features, double[] payoffs, int player) {
        episode.values(features).forEach((trait, value) -> traits.merge(trait, Moments.of(value), Moments::plus));
        episode.addTo(usages);
        sequences.merge(episode.sequence(), 1, Integer::sum);
        if (!episode.opening().isEmpty()) {
            openings.merge(episode.opening(), Moments.of(payoffs[player]), Moments::plus);
            episodesWithChoices++;
        }
        payoff = payoff.plus(Moments.of(payoffs[player]));
        double bestOther = IntStream.range(0, payoffs.length)
                .filter(other -> other != player)
                .mapToDouble(other -> payoffs[other])
                .max()
                .orElseThrow();
        outcomes[Endings.isEqual(payoffs[player], bestOther) ? 1 : payoffs[player] > bestOther ? 0 : 2]++;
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

    /** By its {@link Trait.Kind#RATE}, each option that was ever legal. */
    public SortedMap<Trait, Usage> usages() {
        return Collections.unmodifiableSortedMap(usages);
    }

    /** Whether an option is offered once in every episode of a longer game, as a character or a deck is. */
    public boolean isPick(Trait option) {
        Usage usage = usages.get(Trait.of(Trait.Kind.RATE, option.component(), option.option()));
        return usage != null
                && usage.episodes() == episodes()
                && usage.chances() == episodes()
                && length() >= MIN_LENGTH_FOR_PICKS;
    }

    /** Those that some episode had. */
    public SortedSet<Trait> traits() {
        SortedSet<Trait> all = new TreeSet<>(traits.keySet());
        all.addAll(usages.keySet());
        return all;
    }

    /** A trait's values over the episodes. */
    public Moments of(Trait trait) {
        Moments seen = traits.getOrDefault(trait, Moments.NONE);
        return switch (trait.kind()) {
            case RATE -> usages.getOrDefault(trait, new Usage()).rate();
            case OPENING -> seen.plus(new Moments(episodesWithChoices - seen.count(), 0, 0));
            default -> seen;
        };
    }

    /** The ways in which the first so many choices were made, the commonest first. */
    public List<Opening> openings(int choices) {
        Map<List<List<Integer>>, Moments> cut = new LinkedHashMap<>();
        openings.forEach((whole, payoffs) ->
                cut.merge(whole.subList(0, Math.min(choices, whole.size())), payoffs, Moments::plus));
        return cut.entrySet().stream()
                .map(entry -> new Opening(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparingInt(opening -> -opening.payoff().count()))
                .toList();
    }

    /** The longest opening that half of the episodes share, or else the commonest short one. */
    public Optional<Opening> commonestSequence() {
        return IntStream.iterate(Opening.MAX_CHOICES, choices -> choices > MIN_SEQUENCE, choices -> choices - 1)
                .mapToObj(choices -> openings(choices).stream().findFirst())
                .flatMap(Optional::stream)
                .filter(opening -> 2 * opening.payoff().count() >= episodes())
                .findFirst()
                .or(() -> openings(MIN_SEQUENCE).stream().findFirst());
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
