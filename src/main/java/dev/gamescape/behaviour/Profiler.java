package dev.gamescape.behaviour;

import dev.gamescape.base.Seeds;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.game.Policy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/** Plays matches in rounds of growing size, and keeps a {@link BehaviourProfile} of each seat in each match. */
public final class Profiler {

    /** A game in Python keeps an environment for each live episode. */
    private static final int MAX_LIVE_EPISODES = 512;

    /** More features than these are a board or a picture, of which one alone says little. */
    private static final int MAX_OBSERVED = 64;

    private final EpisodeSource source;

    /** Per player, the number of features to follow: all if the game names them, and otherwise none. */
    private final int[] observed;

    private final List<Match> matches;
    private final List<List<BehaviourProfile>> profiles;
    private final Endings[] endings;

    /**
     * Who meets whom.
     *
     * @param seats for each, the policy that a seed draws for an episode
     * @param multiple how many episodes the match gets for each that is asked for
     */
    public record Match(List<LongFunction<Policy>> seats, int multiple) {
        /** One policy in a player's seat, and the given ones in the others. */
        public static Match of(Policy policy, int player, List<LongFunction<Policy>> others) {
            List<LongFunction<Policy>> seats = new ArrayList<>(others);
            seats.set(player, seed -> policy);
            return new Match(seats, 1);
        }

        /** The policies of one episode. */
        public List<Policy> lineup(long seed) {
            return IntStream.range(0, seats.size())
                    .mapToObj(player -> seats.get(player).apply(Seeds.derive(seed, player)))
                    .toList();
        }
    }

    public Profiler(EpisodeSource source, List<Match> matches) {
        this.source = source;
        this.matches = matches;
        observed = IntStream.range(0, source.players())
                .map(player -> source.observationSpace(player).isBytes()
                        ? 0
                        : source.layout(player).features().size())
                .map(named -> named > MAX_OBSERVED ? 0 : named)
                .toArray();
        profiles = matches.stream()
                .map(match -> IntStream.range(0, source.players())
                        .mapToObj(player -> new BehaviourProfile())
                        .toList())
                .toList();
        endings = matches.stream().map(match -> Endings.NONE).toArray(Endings[]::new);
    }

    /**
     * Plays so many episodes of each match, or stops at the first step at which the time is up. An unfinished round
     * does not count, since its finished episodes would be the short ones.
     *
     * @return the episodes that were played of each match
     */
    public int play(int episodes, long seed, BooleanSupplier timeIsUp) {
        int multiples = matches.stream().mapToInt(Match::multiple).sum();
        int largest = Math.max(1, MAX_LIVE_EPISODES / multiples);
        int played = 0;
        while (played < episodes) {
            int size = Math.min(Math.min(largest, episodes - played), Math.max(1, played));
            if (!round(size, Seeds.derive(seed, played), timeIsUp)) {
                break;
            }
            played += size;
        }
        return played;
    }

    public BehaviourProfile profile(int match, int player) {
        return profiles.get(match).get(player);
    }

    public Endings endings(int match) {
        return endings[match];
    }

    private boolean round(int size, long seed, BooleanSupplier timeIsUp) {
        int[] matchOf = IntStream.range(0, matches.size())
                .flatMap(match ->
                        IntStream.range(0, size * matches.get(match).multiple()).map(episode -> match))
                .toArray();
        long draws = Seeds.derive(seed, "lineups");
        List<List<Policy>> lineups = IntStream.range(0, matchOf.length)
                .mapToObj(episode -> matches.get(matchOf[episode]).lineup(Seeds.derive(draws, episode)))
                .toList();
        int players = source.players();
        List<EpisodeTraits> seats = IntStream.range(0, matchOf.length * players)
                .mapToObj(seat -> new EpisodeTraits(source.actionSpace(seat % players), observed[seat % players]))
                .toList();
        try (LineupBatch batch = new LineupBatch(source, lineups, seed, false)) {
            int[] steps = new int[matchOf.length];
            for (int step = 1; batch.act(); step++) {
                if (timeIsUp.getAsBoolean()) {
                    return false;
                }
                note(batch, seats, steps, step);
                batch.step();
            }
            for (int episode = 0; episode < matchOf.length; episode++) {
                finish(batch.episodes(), episode, seats, matchOf[episode], steps[episode]);
            }
        }
        return true;
    }

    private void note(LineupBatch batch, List<EpisodeTraits> seats, int[] steps, int step) {
        int players = source.players();
        for (int seat = 0; seat < seats.size(); seat++) {
            int episode = seat / players;
            int player = seat % players;
            if (batch.episodes().isActing(episode, player)) {
                steps[episode] = step;
                seats.get(seat)
                        .decided(batch.action(episode, player), batch.episodes().legalActions(episode, player));
                if (observed[player] > 0) {
                    seats.get(seat).saw(batch.episodes().observation(episode, player));
                }
            }
        }
    }

    private void finish(Episodes episodes, int episode, List<EpisodeTraits> seats, int match, int steps) {
        List<BehaviourProfile> own = profiles.get(match);
        double[] payoffs = IntStream.range(0, own.size())
                .mapToDouble(player -> episodes.payoff(episode, player))
                .toArray();
        boolean truncated = IntStream.range(0, own.size()).anyMatch(player -> episodes.isTruncated(episode, player));
        endings[match] = endings[match].plus(Endings.of(payoffs, truncated, steps));
        for (int player = 0; player < payoffs.length; player++) {
            own.get(player)
                    .add(
                            seats.get(episode * payoffs.length + player),
                            episodes.behaviour(episode, player),
                            payoffs,
                            player);
        }
    }
}
