package dev.gamescape.tools.report;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Shell;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.behaviour.GameWords;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.builtin.MixtureModel;
import dev.gamescape.env.loading.CodePermissions;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.solver.Matrix;
import dev.gamescape.tools.export.TabularExport;
import java.io.File;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
        RunAnalysis analysis,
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

    /** Playing may take so much time, and the replays so many characters. */
    static RunDetail of(String name, StoredRun run, Resources resources, Duration time, long replaySize) {
        RunTable table = new RunTable(run);
        Balance balance = Balance.of(table);
        List<Seated> roster = Roster.of(table, balance);
        MemberNames numbered = MemberNames.of(table, GameWords::numberedSeat);
        Playtest playtest = Playtest.none(numbered, List.of());
        List<Line> strategy = List.of();
        Optional<PlayChange> patch = Optional.empty();
        Optional<EloCurve> elo = Optional.empty();
        try {
            if (run.game(resources.games()).episodes(resources.workers()).isPresent()) {
                TrainedRun<?> trained = TrainedRun.of(run, Backend.cpu(), resources);
                strategy = strategy(run, trained);
                Players players = new Players(trained, table, resources.workers());
                Instant end = Instant.now().plus(time);
                patch = PlayChange.of(run, players, time.dividedBy(5));
                elo = EloCurve.of(players, time.dividedBy(5));
                playtest =
                        new Playtester(players).play(roster, balance, Duration.between(Instant.now(), end), replaySize);
            }
        } catch (BadInputException | WorkFailedException e) {
            playtest = ChangedGamePlaytest.of(run, table, resources, time)
                    .orElseGet(() -> Playtest.none(
                            numbered,
                            List.of("Wins and losses, behaviour, actions and replays are left out: "
                                    + e.getMessage())));
        }
        String evaluate = Shell.command(
                "evaluate", run.folder(), codeFlags(run, resources.games().permissions()));
        return of(
                name,
                run,
                resources,
                table,
                RunAnalysis.of(run, balance, roster, playtest, patch, elo, evaluate),
                strategy);
    }

    /** Those with which the run's game was allowed, or would be. */
    private static List<String> codeFlags(StoredRun run, CodePermissions allowed) {
        String game = run.settings().get(RunSchema.GAME);
        if (game.startsWith(GameSpecs.JAVA)) {
            return List.of(
                    "--class-path",
                    allowed.classPath().isEmpty() ? "JARS" : String.join(File.pathSeparator, allowed.classPath()));
        }
        return GameSpecs.isPython(game)
                ? List.of("--python", Objects.requireNonNullElse(allowed.python(), "python3"))
                : List.of();
    }

    private static RunDetail of(
            String name,
            StoredRun run,
            Resources resources,
            RunTable table,
            RunAnalysis analysis,
            List<Line> strategy) {
        Optional<Matchups> matchups = table.matchups();
        boolean plane = run.settings().get(RunSchema.GAME).equals("mixture");
        return new RunDetail(
                name,
                run.settings().values(),
                analysis,
                matchups.map(Matchups::payoffs).map(Cells::of).orElse(null),
                matchups.map(Matchups::sampleErrors).map(Cells::of).orElse(null),
                matchups.map(each -> GamescapeProjection.of(each.payoffs(), table.isShared()))
                        .orElse(null),
                table.owners().mapToObj(table::history).map(Cells::of).toList(),
                table.mixture().strategies(),
                plane ? SearchTrajectories.of(run, run.game(resources.games())) : List.of(),
                IntStream.range(0, plane ? MixtureModel.HUMPS : 0)
                        .mapToObj(MixtureModel.centres()::row)
                        .toList(),
                strategy);
    }

    /** Nothing where the game has no small tree. */
    private static List<Line> strategy(StoredRun stored, TrainedRun<?> run) {
        if (stored.metrics().get(0).nashConv() == null || run.game().tree().isEmpty()) {
            return List.of();
        }
        TabularExport export = TabularExport.of(run);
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
