package dev.gamescape.run.evaluate;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeProfile;
import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.exact.EvaluationProgress;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.policy.UniformPolicy;
import dev.gamescape.psro.Mixture;
import dev.gamescape.rl.rollout.BatchedSimulator;
import dev.gamescape.rl.rollout.RolloutCollector;
import dev.gamescape.run.policy.LoadedPolicy;
import dev.gamescape.run.policy.PolicyLoader;
import dev.gamescape.run.policy.PolicyNames;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Plays episodes between any policies, and keeps each one's payoffs. The results do not depend on the threads. */
final class SampledPlay {
    /** The episodes in each seat where the user names no number, by the slowest thing that takes part. */
    private static final int OF_NETWORKS = 204_800;

    private static final int OF_OTHER_POLICIES = 10_000;
    private static final int OF_SLOW_GAME = 3200;
    private static final int OF_SLOW_GAME_OF_MANY = 800;
    private static final int OF_PYTHON = 1000;
    private static final int OF_SEARCH = 100;

    /** Long episodes are fewer: these are the decisions in each seat's. */
    private static final double STEPS = 1e7;

    private static final double SLOW_STEPS = 5e5;

    /** Enough batches for the threads and the progress bar, and few enough that each is worth a forward pass. */
    private static final int BATCHES = 16;

    private static final int MIN_BATCH = 8;
    private static final int MAX_BATCH = 8192;
    private static final int MAX_SLOW_BATCH = 128;

    private final PolicyLoader loader;
    private final EpisodeSource source;
    private final LongAdder played = new LongAdder();
    private double steps;

    /**
     * Who plays some episodes.
     *
     * @param policies per player, those who can take the seat
     * @param policyOf per player and episode, the one who does
     */
    record Lineup(List<List<Policy>> policies, int[][] policyOf) {
        /** Draws a member of each mixture for each episode. */
        static Lineup unsorted(List<Mixture<Policy>> mixtures, int episodes, long seed) {
            int[][] policyOf = new int[mixtures.size()][episodes];
            for (int player = 0; player < policyOf.length; player++) {
                double[] weights = mixtures.get(player).weights();
                long own = Seeds.derive(seed, player);
                Arrays.setAll(
                        policyOf[player],
                        episode -> EpisodeRandom.pick(
                                Seeds.uniform(Seeds.derive(own, episode)), weights.length, member -> weights[member]));
            }
            return new Lineup(mixtures.stream().map(Mixture::policies).toList(), policyOf);
        }

        /** The same with one seat's draws in order. A batch then has few of its members, each with many rows. */
        static Lineup drawn(List<Mixture<Policy>> mixtures, int episodes, long seed) {
            Lineup lineup = unsorted(mixtures, episodes, seed);
            int[][] policyOf = lineup.policyOf();
            IntStream.range(0, policyOf.length)
                    .filter(player -> mixtures.get(player).policies().size() > 1
                            && !(mixtures.get(player).policies().get(0) instanceof NeuralPolicy))
                    .findFirst()
                    .ifPresent(player -> Arrays.sort(policyOf[player]));
            return lineup;
        }

        int episodes() {
            return policyOf[0].length;
        }
    }

    SampledPlay(PolicyLoader loader) {
        this.loader = loader;
        source = loader.episodes();
    }

    /** The episodes in each seat that take these policies seconds, or at worst minutes. */
    int usualEpisodes(LoadedPolicy... policies) {
        boolean slow = loader.game().isSlow();
        int most = !slow ? OF_NETWORKS : source.players() == 2 ? OF_SLOW_GAME : OF_SLOW_GAME_OF_MANY;
        for (Policy member : Stream.of(policies).flatMap(LoadedPolicy::members).toList()) {
            if (PolicyNames.startsPython(member.name())) {
                most = Math.min(most, PolicyNames.isSearch(member.name()) ? OF_SEARCH : OF_PYTHON);
            } else if (!(member instanceof NeuralPolicy || member instanceof UniformPolicy)) {
                most = Math.min(most, OF_OTHER_POLICIES);
            }
        }
        steps = steps > 0 ? steps : Math.max(1, EpisodeProfile.of(source).steps());
        return (int) Math.min(most, Math.max(OF_SEARCH, (slow ? SLOW_STEPS : STEPS) / steps));
    }

    /** The decisions in all the episodes that it has played. */
    long played() {
        return played.sum();
    }

    /** Per lineup, each player's payoff in each episode. */
    List<double[][]> play(List<Lineup> lineups, long seed, String stage, EvaluationProgress progress) {
        return play(lineups, seed, stage, progress, BATCHES);
    }

    /** The same in so many batches for each lineup, unless they would be too small or too large. */
    List<double[][]> play(List<Lineup> lineups, long seed, String stage, EvaluationProgress progress, int wanted) {
        int episodes = lineups.get(0).episodes();
        int largest = loader.game().isSlow() ? MAX_SLOW_BATCH : MAX_BATCH;
        int batches = Math.max((episodes - 1) / largest + 1, Math.min(wanted, episodes / MIN_BATCH));
        List<double[][]> payoffs = lineups.stream()
                .map(lineup -> new double[source.players()][episodes])
                .toList();
        Runnable done = progress.stage(stage, lineups.size() * batches);
        loader.resources().workers().forEach(lineups.size() * batches, task -> {
            int from = Workers.cut(episodes, batches, task % batches);
            int to = Workers.cut(episodes, batches, task % batches + 1);
            play(lineups.get(task / batches), from, to, Seeds.derive(seed, task), payoffs.get(task / batches));
            done.run();
        });
        return payoffs;
    }

    private void play(Lineup lineup, int from, int to, long seed, double[][] payoffs) {
        int[][] policyOf = Stream.of(lineup.policyOf())
                .map(own -> Arrays.copyOfRange(own, from, to))
                .toArray(int[][]::new);
        BatchedSimulator simulator = new BatchedSimulator(
                source, loader.backend(), loader.resources().workers(), 1, null);
        try (Tensors tensors = loader.backend().open();
                RolloutCollector.Batch batch = simulator
                        .collector(Map.of(), lineup.policies(), tensors)
                        .begin(policyOf, seed, 0)) {
            batch.nextSegment();
            played.add(batch.steps());
            for (int player = 0; player < payoffs.length; player++) {
                System.arraycopy(batch.payoffs(player), 0, payoffs[player], from, to - from);
            }
        }
    }
}
