package dev.gamescape.tools.report;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.builtin.MixtureModel;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.solver.Matrix;
import dev.gamescape.tools.export.TabularExport;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that the page shows of one run beside its curves. The table's parts are null for more than two players.
 *
 * @param history per population, a row for each policy and a column for each iteration's meta-strategy
 * @param weights per player, the last mixture
 * @param trajectories in the mixture model, the learners' search trajectories
 */
record RunDetail(
        String name,
        Map<String, Object> settings,
        @Nullable Cells payoffs,
        @Nullable Cells errors,
        @Nullable GamescapeProjection cycle,
        List<Cells> history,
        double[][] weights,
        List<List<double[]>> trajectories,
        List<double[]> humps,
        List<Line> strategy) {
    private static final int MAX_STATES = 2000;
    private static final int MAX_ACTIONS = 12;

    /** A matrix as float32 in base 64, which is a third of the size of its decimals and needs no parsing. */
    record Cells(int rows, int columns, byte[] values) {
        static Cells of(Matrix matrix) {
            ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * matrix.rows() * matrix.columns())
                    .order(ByteOrder.LITTLE_ENDIAN);
            Arrays.stream(matrix.toArray()).forEach(value -> bytes.putFloat((float) value));
            return new Cells(matrix.rows(), matrix.columns(), bytes.array());
        }
    }

    /** The mixture's play at one information state. */
    record Line(int player, String state, String play) {}

    static RunDetail of(String name, StoredRun run, Resources resources) {
        List<Iteration<Integer>> iterations = run.outline();
        double[][] weights = iterations.get(iterations.size() - 1).mixture().strategies();
        boolean shared = run.settings().get(RunSchema.SHARED);
        MetaGame<Integer> metaGame = MetaGame.<Integer>empty(weights.length, shared)
                .grownBy(iterations.stream().map(Iteration::growth).toList());
        List<Cells> history = metaGame.owners()
                .mapToObj(player ->
                        Cells.of(new Matrix(weights[player].length, iterations.size(), (member, iteration) -> {
                            double[] then =
                                    iterations.get(iteration).metaStrategy().strategy(player);
                            return member < then.length ? then[member] : Double.NaN;
                        })))
                .toList();
        Matrix payoffs = weights.length == 2 ? metaGame.table().matrix(0) : null;
        boolean plane = run.settings().get(RunSchema.GAME).equals("mixture");
        return new RunDetail(
                name,
                run.settings().values(),
                payoffs == null ? null : Cells.of(payoffs),
                payoffs == null
                        ? null
                        : Cells.of(new Matrix(
                                payoffs.rows(),
                                payoffs.columns(),
                                (row, column) -> standardError(metaGame.entry(row, column)))),
                payoffs == null ? null : GamescapeProjection.of(payoffs, shared),
                history,
                weights,
                plane ? SearchTrajectories.of(run, run.game(resources.games())) : List.of(),
                IntStream.range(0, plane ? MixtureModel.HUMPS : 0)
                        .mapToObj(MixtureModel.centres()::row)
                        .toList(),
                strategy(run, resources));
    }

    private static double standardError(PayoffEstimate entry) {
        return entry.count() == 0 ? 0 : Math.sqrt(entry.variance()[0] / entry.count());
    }

    /** Nothing where the game has no small tree, or needs code that the user has not allowed. */
    private static List<Line> strategy(StoredRun stored, Resources resources) {
        LoadedGame game;
        try {
            game = stored.game(resources.games());
        } catch (BadInputException needsItsCode) {
            return List.of();
        }
        if (stored.metrics().get(0).nashConv() == null || game.tree().isEmpty()) {
            return List.of();
        }
        TabularExport export = TabularExport.of(TrainedRun.of(stored, Backend.cpu(), resources));
        return export.policy().size() > MAX_STATES
                ? List.of()
                : export.policy().stream()
                        .map(entry -> new Line(entry.player(), entry.informationState(), play(entry, export.actions())))
                        .toList();
    }

    private static String play(TabularExport.Entry entry, List<String> actions) {
        double[] chances = entry.probabilities();
        return IntStream.range(0, chances.length)
                .filter(action -> chances[action] >= 0.005)
                .boxed()
                .sorted(Comparator.comparingDouble(action -> -chances[action]))
                .limit(MAX_ACTIONS)
                .map(action -> actions.get(action) + " " + Math.round(100 * chances[action]) + "%")
                .collect(Collectors.joining(", "));
    }
}
