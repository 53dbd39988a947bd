package dev.gamescape.benchmarks;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.benchmarks.games.BuildOrder;
import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.loading.CodePermissions;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.psro.Mixture;
import dev.gamescape.rl.ppo.Coefficients;
import dev.gamescape.rl.ppo.PpoLearner;
import dev.gamescape.rl.ppo.PpoSettings;
import dev.gamescape.rl.rollout.BatchedSimulator;
import dev.gamescape.rl.rollout.RolloutCollector;
import dev.gamescape.rl.rollout.Simulator;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.run.family.Resources;
import dev.gamescape.solver.Vectors;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Judges a run's mixture apart from the run's own settings: by fresh PPO exploiters with fixed ones, and in skirmish by
 * build orders. It takes the run's folder, the games' class path, and the exploiters' number and updates.
 */
public final class Judge {
    private static final int BATCH_EPISODES = 200;
    private static final int SCRIPT_EPISODES = 100;
    private static final int FINAL_EPISODES = 4000;
    private static final int WORST_SCRIPTS = 4;
    private static final PpoSettings PPO = new PpoSettings(
            new PpoSettings.Discount(1, 0.95),
            new PpoSettings.Objective(0.2, 0.5, 0),
            new PpoSettings.Optimisation(2, 2, 1));

    private final TrainedRun<?> run;
    private final Simulator simulator;
    private final Workers workers;

    private Judge(TrainedRun<?> run, Workers workers) {
        this.run = run;
        this.workers = workers;
        simulator = new BatchedSimulator(run.episodes(), Backend.cpu(), workers);
    }

    public static void main(String[] arguments) {
        CodePermissions code = new CodePermissions("python3", 60, List.of(arguments[1]));
        try (Resources resources = Resources.local(1, new GameLoader(code))) {
            Judge judge =
                    new Judge(TrainedRun.open(Path.of(arguments[0]), Backend.cpu(), resources), resources.workers());
            int[] seats = judge.run.game().isSymmetric() ? new int[] {0} : new int[] {0, 1};
            double sum = 0;
            double worst = 1;
            for (int seat : seats) {
                double[] won = Vectors.of(
                        Integer.parseInt(arguments[2]),
                        seed -> judge.exploit(seat, seed, Integer.parseInt(arguments[3])));
                sum += Vectors.max(won) * 2 / seats.length;
                worst = judge.run.game().name().startsWith("skirmish")
                        ? Math.min(worst, -judge.bestScript(seat))
                        : Double.NaN;
            }
            System.out.printf(Locale.ROOT, "NashConv at least %.3f, worst against a script %.3f%n", sum, worst);
        }
    }

    /** The worst few of a short round are played again, since the least of many noisy means is too low. */
    private double bestScript(int seat) {
        List<Policy> scripts = new ArrayList<>();
        for (int workerCount : new int[] {2, 3, 4, 5, 7, 9}) {
            for (int from : new int[] {0, 3, 6, 9, 12, 15, 17, 20}) {
                IntStream.range(0, 4)
                        .forEach(kind ->
                                scripts.add(new BuildOrder(workerCount, from, Math.min(2, kind), kind < 3 ? 1 : 2)));
            }
        }
        double[] rough = Vectors.of(scripts.size(), script -> payoff(scripts.get(script), seat, SCRIPT_EPISODES));
        return IntStream.range(0, rough.length)
                .boxed()
                .sorted(Comparator.comparingDouble(script -> -rough[script]))
                .limit(WORST_SCRIPTS)
                .mapToDouble(script -> payoff(scripts.get(script), seat, FINAL_EPISODES / 2))
                .max()
                .orElseThrow();
    }

    /** What a fresh learner wins in a seat, with or without its exploration. */
    private double exploit(int seat, long seed, int updates) {
        EpisodeSource game = run.episodes();
        Architecture shape = new Architecture(
                game.observationSpace(seat), List.of(), List.of(64, 64), false, true, game.actionSpace(seat));
        double[] importance = Vectors.of(BATCH_EPISODES, episode -> 1);
        try (Tensors tensors = Backend.cpu().open()) {
            PpoLearner learner = new PpoLearner(
                    tensors,
                    NeuralPolicy.random(shape, seed),
                    PPO,
                    Backend.cpu().batchLimits(),
                    workers);
            RolloutCollector collector =
                    simulator.collector(Map.of(seat, learner.network()), seated(seat, List.of()), tensors);
            for (int update = 0; update < updates; update++) {
                long batchSeed = Seeds.derive(seed, update);
                double left = 1 - (double) update / updates;
                try (RolloutCollector.Batch batch = collector.begin(
                        drawn(seat, RolloutCollector.LEARNER, BATCH_EPISODES, batchSeed), batchSeed, 0)) {
                    learner.learn(
                            batch.nextSegment().get(learner.network()),
                            importance,
                            new Coefficients(0.002 + 0.005 * left, 0.05 * left),
                            batchSeed,
                            false);
                }
            }
            return Math.max(
                    payoff(learner.policy(), seat, FINAL_EPISODES),
                    payoff(learner.policy().greedy(), seat, FINAL_EPISODES));
        }
    }

    private double payoff(Policy policy, int seat, int episodes) {
        try (Tensors tensors = Backend.cpu().open();
                RolloutCollector.Batch batch = simulator
                        .collector(Map.of(), seated(seat, List.of(policy)), tensors)
                        .begin(drawn(seat, 0, episodes, episodes), episodes, 0)) {
            batch.nextSegment();
            return Vectors.sum(batch.payoffs(seat)) / episodes;
        }
    }

    private List<List<Policy>> seated(int seat, List<Policy> own) {
        Mixture<?> mixture = run.mixture(1 - seat);
        List<Policy> others = mixture.support()
                .mapToObj(member -> (Policy) mixture.policies().get(member))
                .toList();
        return seat == 0 ? List.of(own, others) : List.of(others, own);
    }

    /** Who plays each episode: {@code own} in the seat, and the mixture's members by weight in the other. */
    private int[][] drawn(int seat, int own, int episodes, long seed) {
        double[] weights = Arrays.stream(run.mixture(1 - seat).weights())
                .filter(weight -> weight > 0)
                .toArray();
        int[][] policyOf = new int[2][episodes];
        Arrays.fill(policyOf[seat], own);
        Arrays.setAll(
                policyOf[1 - seat],
                episode -> EpisodeRandom.pick(
                        (episode + Seeds.uniform(Seeds.derive(seed, 0))) / episodes,
                        weights.length,
                        member -> weights[member]));
        return policyOf;
    }
}
