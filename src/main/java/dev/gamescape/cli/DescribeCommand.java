package dev.gamescape.cli;

import dev.gamescape.base.Normal;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.psro.Entrant;
import dev.gamescape.psro.Growth;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Role;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Schema;
import dev.gamescape.run.settings.Setting;
import dev.gamescape.run.store.StoredEvaluation;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.tools.balance.BalanceResult;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the Python package shows of a stored run. Unless it is told to open the game, it runs no code. */
@Command(name = "describe")
final class DescribeCommand implements Runnable {
    @Parameters(paramLabel = "DIR")
    Path folder;

    /** Adds the name by which the game is found from here, after the usual checks for consent and for a change. */
    @Option(names = "--open-game")
    boolean openGame;

    @Mixin
    GameCode code;

    @Mixin
    Output output;

    private final boolean own;

    private record Row(int seat, int id, String name, Role role, double weight, boolean retired) {}

    DescribeCommand(boolean own) {
        this.own = own;
    }

    @Override
    public void run() {
        StoredRun run = StoredRun.open(folder);
        Map<String, Object> settings = new LinkedHashMap<>();
        Schema.all()
                .forEach(setting ->
                        settings.put(setting.key(), Setting.plain(run.settings().get(setting))));
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("own", own);
        if (openGame) {
            try (GameLoader games = code.loader()) {
                fields.put("game", run.game(games).origin().nearest());
            }
        }
        fields.put("inPython", GameSpecs.isPython(run.settings().get(RunSchema.GAME)));
        fields.put("settings", settings);
        fields.put("metrics", run.metrics());
        StoredEvaluation.of(run).ifPresent(found -> fields.put("evaluation", ExploiterVerdict.fields(found)));
        BalanceResult.read(folder).ifPresent(result -> fields.put("balance", BalanceView.fields(result)));
        if (!run.metrics().isEmpty()) {
            fields.putAll(metaGame(run));
        }
        output.result(fields, List.of());
    }

    /** Each player's payoffs are flat, with the last player's member changing fastest, and leave out the retired. */
    private static Map<String, Object> metaGame(StoredRun run) {
        List<Iteration<Integer>> iterations = run.outline();
        double[][] weights = iterations.get(iterations.size() - 1).mixture().strategies();
        List<Growth<Integer>> growths =
                iterations.stream().map(Iteration::growth).toList();
        MetaGame<Integer> metaGame = MetaGame.<Integer>empty(
                        weights.length, run.settings().get(RunSchema.SHARED))
                .grownBy(growths);
        List<Entrant<Integer>> retired = Growth.joined(growths).retired();
        List<Row> members = IntStream.range(0, weights.length)
                .boxed()
                .flatMap(seat -> metaGame.members(seat).stream()
                        .map(member -> new Row(
                                seat,
                                member.id(),
                                member.name(),
                                member.role(),
                                weights[seat][member.id()],
                                retired.stream()
                                        .anyMatch(gone -> gone.player() == seat && gone.policy() == member.id()))))
                .toList();
        PayoffTable table = metaGame.table();
        List<double[]> payoffs = IntStream.range(0, weights.length)
                .mapToObj(player -> IntStream.range(0, table.grid().profiles())
                        .mapToDouble(profile -> table.payoff(player, profile))
                        .toArray())
                .toList();
        List<PayoffEstimate> entries = IntStream.range(0, table.grid().profiles())
                .mapToObj(profile -> metaGame.entry(table.grid().strategies(profile)))
                .toList();
        return Map.of(
                "members",
                members,
                "payoffs",
                payoffs,
                "counts",
                Collections.nCopies(
                        weights.length,
                        entries.stream().map(PayoffEstimate::count).toList()),
                "ci95",
                IntStream.range(0, weights.length)
                        .mapToObj(player -> margins(entries, player))
                        .toList());
    }

    /** Half the width of each entry's 95% interval. */
    private static double[] margins(List<PayoffEstimate> entries, int player) {
        double pooled = entries.stream()
                .mapToDouble(entry -> entry.variance()[player])
                .average()
                .orElseThrow();
        return entries.stream()
                .mapToDouble(entry -> Normal.QUANTILE_95 * Math.sqrt(entry.squaredError(player, pooled)))
                .toArray();
    }
}
