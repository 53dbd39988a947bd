package dev.gamescape.run.evaluate;

import dev.gamescape.base.Seeds;
import dev.gamescape.exact.EvaluationProgress;
import dev.gamescape.exact.LinearEvaluator;
import dev.gamescape.game.Policy;
import dev.gamescape.psro.Mixture;
import dev.gamescape.run.evaluate.SampledPlay.Lineup;
import dev.gamescape.run.policy.LoadedPolicy;
import dev.gamescape.run.policy.PolicyLoader;
import dev.gamescape.run.policy.PolicyNames;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Measures any policies in one game: exactly where the game and the policies allow it, and otherwise by playing. */
public final class PolicyEvaluator {
    private final PolicyLoader loader;
    private final long seed;
    private final EvaluationProgress progress;
    private final int players;
    private final PhantomPlay phantom;
    private @Nullable ExactPlay exact;
    private @Nullable SampledPlay sampled;

    /** {@code minReach} is for phantom games. */
    public PolicyEvaluator(PolicyLoader loader, long seed, double minReach, EvaluationProgress progress) {
        this.loader = loader;
        this.seed = seed;
        this.progress = progress;
        players = loader.game().players();
        phantom = new PhantomPlay(loader, minReach, progress);
    }

    public PolicyLoader loader() {
        return loader;
    }

    long seed() {
        return seed;
    }

    public EvaluationProgress progress() {
        return progress;
    }

    /** Whether the game has actions. */
    boolean canPlay() {
        return loader.game().table().isPresent()
                || loader.game().episodes(loader.resources().workers()).isPresent();
    }

    private Optional<ExactPlay> exact() {
        if (exact == null) {
            exact = ExactPlay.of(loader).orElse(null);
        }
        return Optional.ofNullable(exact);
    }

    private SampledPlay sampled() {
        if (sampled == null) {
            sampled = new SampledPlay(loader);
        }
        return sampled;
    }

    /** Empty unless the policy's NashConv can be exact. */
    public Optional<Evaluation> exploitability(LoadedPolicy policy) {
        return exact().flatMap(play -> play.plans(policy)
                        .map(plans -> LinearEvaluator.ofPlans(play.game())
                                .exploitability(Stream.of(plans.strategies())
                                        .map(Mixture::of)
                                        .toList())))
                .map(measured -> Evaluation.exact(measured, null, null))
                .or(() -> phantom.exploitability(policy)
                        .map(result -> Evaluation.exact(result.exploitability(), null, result.errorBound())));
    }

    /** Plays so many episodes over all seats, if a number is given, also where the result could be exact. */
    public Matchup match(LoadedPolicy own, LoadedPolicy other, @Nullable Integer episodes) {
        if (PolicyNames.isRoshamboGroup(other.name())) {
            return againstGroup(own, other, episodes);
        }
        Matchup matchup = Matchup.of(meet(own, other, episodes, Integer.MAX_VALUE, 0, progress), null);
        if (episodes == null) {
            matchup = phantom.values(own, other).map(matchup::withExact).orElse(matchup);
        }
        // Where two players share a constant sum, their payoffs against each other say all.
        return players == 2 && loader.game().isConstantSum()
                ? matchup
                : matchup.withSelfPlay(selfPlay(other, matchup), selfPlay(own, matchup));
    }

    /**
     * As {@link #match}, without what takes long.
     *
     * @param most episodes in each seat, where no number is given
     * @param number selects the seeds
     */
    public Meeting meet(
            LoadedPolicy own,
            LoadedPolicy other,
            @Nullable Integer episodes,
            int most,
            int number,
            EvaluationProgress shown) {
        Optional<Meeting> known = episodes != null ? Optional.empty() : exact().flatMap(play -> play.meet(own, other));
        if (known.isPresent()) {
            return known.get();
        }
        int each = episodes == null ? Math.min(most, sampled().usualEpisodes(own, other)) : share(episodes, players);
        long meeting = Seeds.derive(Seeds.derive(seed, "against"), number);
        List<double[][]> payoffs = play(lineups(own, other, each, meeting), meeting, shown);
        return new Meeting(
                IntStream.range(0, players)
                        .mapToObj(seat -> Meeting.Seating.of(seat, payoffs.get(seat)))
                        .toList(),
                players * each);
    }

    /** Rounded up, and at least the two that a variance needs. */
    private static int share(int episodes, int parts) {
        return Math.max(2, (episodes - 1) / parts + 1);
    }

    private List<Lineup> lineups(LoadedPolicy own, LoadedPolicy other, int episodes, long meeting) {
        return IntStream.range(0, players)
                .mapToObj(seat -> Lineup.drawn(
                        seated(own, seat, other), episodes, Seeds.derive(Seeds.derive(meeting, "members"), seat)))
                .toList();
    }

    private List<Mixture<Policy>> seated(LoadedPolicy own, int seat, LoadedPolicy other) {
        return IntStream.range(0, players)
                .mapToObj(player -> (player == seat ? own : other).mixture(player))
                .toList();
    }

    private List<double[][]> play(List<Lineup> lineups, long meeting, EvaluationProgress shown) {
        String stage = "playing " + (long) lineups.size() * lineups.get(0).episodes() + " episodes";
        return sampled().play(lineups, meeting, stage, shown);
    }

    /** Each bot is met equally often in each seat. */
    private Matchup againstGroup(LoadedPolicy own, LoadedPolicy group, @Nullable Integer episodes) {
        List<Policy> bots = group.mixture(0).policies();
        int each = episodes == null ? PopulationScore.EPISODES / 2 : share(episodes, 2 * bots.size());
        long meeting = Seeds.derive(seed, "group");
        List<Lineup> lineups = IntStream.range(0, 2)
                .mapToObj(seat -> Lineup.unsorted(
                        seated(own, seat, group), each * bots.size(), Seeds.derive(meeting, "members " + seat)))
                .toList();
        for (int seat = 0; seat < 2; seat++) {
            Arrays.setAll(lineups.get(seat).policyOf()[1 - seat], episode -> episode / each);
        }
        String stage = "playing " + 2 * each * bots.size() + " episodes";
        List<double[][]> payoffs = sampled().play(lineups, meeting, stage, progress, PopulationScore.BATCHES);
        List<Meeting.Seating> seats = IntStream.range(0, 2)
                .mapToObj(seat -> {
                    Meeting.Seating pooled = Meeting.Seating.of(seat, payoffs.get(seat));
                    double[] errors = Vectors.of(
                            2, player -> PopulationScore.standardError(payoffs.get(seat)[player], bots.size()));
                    return new Meeting.Seating(pooled.means(), errors, pooled.outcomes());
                })
                .toList();
        return Matchup.of(new Meeting(seats, 2 * each * bots.size()), PopulationScore.of(bots, payoffs));
    }

    /** Each player's payoff where one policy takes every seat, found in the way that a matchup was. */
    private double[] selfPlay(LoadedPolicy policy, Matchup like) {
        if (exact != null && like.exact()) {
            return exact.meet(policy, policy).orElseThrow().payoffs();
        }
        return Meeting.Seating.of(
                        0,
                        payoffs(List.of(policy.seats()), like.episodes() / players, "self-play", progress)
                                .get(0))
                .means();
    }

    int usualEpisodes(LoadedPolicy policy) {
        return sampled().usualEpisodes(policy);
    }

    /** The decisions in all the episodes that it has played. */
    long steps() {
        return sampled().played();
    }

    /** Each player's payoff in so many episodes of each list of a mixture per player. The label selects the seeds. */
    List<double[][]> payoffs(
            List<List<Mixture<Policy>>> seatings, int episodes, String label, EvaluationProgress shown) {
        long own = Seeds.derive(seed, label);
        List<Lineup> lineups = IntStream.range(0, seatings.size())
                .mapToObj(index ->
                        Lineup.drawn(seatings.get(index), episodes, Seeds.derive(Seeds.derive(own, "members"), index)))
                .toList();
        return play(lineups, own, shown);
    }
}
