package dev.gamescape.benchmarks;

import dev.gamescape.base.Json;
import dev.gamescape.base.Seeds;
import dev.gamescape.env.loading.CodePermissions;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.rl.rollout.BatchedSimulator;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.rl.rollout.RolloutCollector;
import dev.gamescape.rl.rollout.Simulator;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.store.StoredRun;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Plays each style of a run against the others' even mixtures, and writes what it saw and did for a classifier that
 * knows nothing of the trainer's: {@code StyleEpisodes RUN FILE EPISODES CLASS_PATH}.
 */
public final class StyleEpisodes {
    private static final long SEED = 4711;

    /** {@code actions} has an option for each step and choice, and {@code observation} is the last. */
    private record Line(int player, int style, double payoff, List<List<Integer>> actions, float[] observation) {}

    private StyleEpisodes() {}

    public static void main(String[] arguments) throws IOException {
        CodePermissions code = new CodePermissions("python3", CodePermissions.PYTHON_TIMEOUT, List.of(arguments[3]));
        try (Resources resources = Resources.local(1, new GameLoader(code));
                Writer out = Files.newBufferedWriter(Path.of(arguments[1]))) {
            StoredRun stored = StoredRun.open(Path.of(arguments[0]));
            TrainedRun<?> run = TrainedRun.of(stored, Backend.cpu(), resources);
            Simulator simulator = new BatchedSimulator(run.episodes(), Backend.cpu(), resources.workers(), 1, null);
            List<List<Policy>> styles = IntStream.range(0, run.game().players())
                    .mapToObj(player -> run.mixture(player).policies().stream()
                            .map(Policy.class::cast)
                            .toList())
                    .toList();
            for (int player = 0; player < (stored.settings().get(RunSchema.SHARED) ? 1 : styles.size()); player++) {
                for (int style = 0; style < styles.get(player).size(); style++) {
                    for (Line line : play(simulator, styles, player, style, Integer.parseInt(arguments[2]))) {
                        out.write(Json.compact(line) + "\n");
                    }
                }
            }
        }
    }

    private static List<Line> play(
            Simulator simulator, List<List<Policy>> styles, int player, int style, int episodes) {
        long seed = Seeds.derive(Seeds.derive(SEED, player), style);
        Random random = new Random(seed);
        int[][] policyOf = new int[styles.size()][];
        Arrays.setAll(
                policyOf,
                seat -> random.ints(episodes, 0, styles.get(seat).size()).toArray());
        Arrays.fill(policyOf[player], RolloutCollector.LEARNER);
        try (Tensors tensors = Backend.cpu().open()) {
            Network network =
                    new Network(tensors, (NeuralPolicy) styles.get(player).get(style));
            try (RolloutCollector.Batch batch = simulator
                    .collector(Map.of(player, network), styles, tensors)
                    .begin(policyOf, seed, 0)) {
                Rollout rollout = batch.nextSegment().get(network);
                double[] payoffs = batch.payoffs(player);
                int choices = network.architecture().actions().components();
                Map<Integer, List<Integer>> steps = IntStream.range(0, rollout.size())
                        .filter(step -> !rollout.isOpen(step))
                        .boxed()
                        .collect(Collectors.groupingBy(rollout::episode, TreeMap::new, Collectors.toList()));
                return steps.values().stream()
                        .map(own -> new Line(
                                player,
                                style,
                                payoffs[rollout.episode(own.get(0))],
                                own.stream()
                                        .map(step -> action(rollout, step, choices))
                                        .toList(),
                                rollout.observations().observation(rollout.row(own.get(own.size() - 1)))))
                        .toList();
            }
        }
    }

    private static List<Integer> action(Rollout rollout, int step, int choices) {
        return IntStream.range(0, choices)
                .mapToObj(choice -> (int) rollout.action(step, choice))
                .toList();
    }
}
