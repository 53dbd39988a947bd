package dev.gamescape.env.python;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.CodeDigest;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.batch.GameWatch;
import dev.gamescape.env.batch.Layout;
import dev.gamescape.env.batch.WatchedSource;
import dev.gamescape.env.builtin.GameOrigin;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.conformance.EnvironmentCheck;
import dev.gamescape.env.conformance.SeatComparison;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A game that workers step. A batch of episodes takes an idle worker or starts one, and keeps it until it is closed.
 */
public final class PythonGame implements LoadedGame, EpisodeSource, AutoCloseable {
    /** Fixed, so that results do not depend on the number of threads. */
    private static final int SHARDS = 4;

    /** Arrays pay when they are long, so one shard is stepped while the device works on the only other. */
    private static final int VECTOR_SHARDS = 2;

    /** For the quick check. OpenSpiel declares a game's sum, and an episode of bridge takes seconds to score. */
    private static final int OPEN_SPIEL_EPISODES = 8;

    private final String name;
    private final WorkerPool pool;
    private final GameWatch watch;
    private final Set<String> warnings = new CopyOnWriteArraySet<>();
    private final SeatComparison seats = new SeatComparison(this);
    private final GameShape shape;
    private final List<ObservationSpace> observationSpaces;
    private final List<ActionSpace> actionSpaces;
    private @Nullable EnvironmentCheck check;

    public PythonGame(PythonInterpreter python, String name) {
        this(python, name, false, notice -> {});
    }

    /**
     * Starts the first worker.
     *
     * @param padded whether to pad two players' spaces to one size, for the policies of a run before format 4
     * @param notices hears at once if the game stops being constant-sum or stops ending
     */
    public PythonGame(PythonInterpreter python, String name, boolean padded, Consumer<String> notices) {
        this.name = name;
        pool = new WorkerPool(python, name, padded, warnings::add);
        shape = pool.shape();
        try {
            observationSpaces = shape.hasObservations()
                    ? shape.players().stream()
                            .map(GameShape.Spaces::observations)
                            .toList()
                    : List.of();
            actionSpaces =
                    shape.players().stream().map(GameShape.Spaces::actions).toList();
        } catch (IllegalArgumentException e) {
            pool.close();
            throw new BadInputException(name + ": " + e.getMessage(), e);
        }
        if (shape.symmetric()
                && (players() != 2
                        || !observationSpace(0).equals(observationSpace(1))
                        || !actionSpace(0).equals(actionSpace(1)))) {
            pool.close();
            throw new BadInputException(
                    name + ": metadata[\"symmetric\"] needs two players with equal spaces; take it out");
        }
        watch = new GameWatch(name, notices, () -> check().longest(), shape.maxSteps(), true);
    }

    /** The {@link TreeFile} of an OpenSpiel game, if it is small enough and has perfect recall. */
    public Optional<byte[]> compile() {
        PythonWorker worker = pool.take(false);
        byte[] tree = worker.ask('T', new byte[0]);
        pool.release(worker);
        if (tree.length == 0 && !shape.hasObservations()) {
            throw new BadInputException(
                    name + ": the game cannot be compiled to a tree, and has no tensor that a network could see");
        }
        return tree.length == 0 ? Optional.empty() : Optional.of(tree);
    }

    void release(PythonWorker worker) {
        pool.release(worker);
    }

    @Override
    public Episodes begin(int first, int count, long seed) {
        return begin(first, count, seed, false);
    }

    @Override
    public Episodes beginRendered(int first, int count, long seed) {
        return begin(first, count, seed, true);
    }

    @Override
    public List<String> listedOptions(int player) {
        List<List<String>> options = shape.options();
        return options == null ? List.of() : options.get(player);
    }

    @Override
    public Episodes beginWithPicks(int first, long seed, int[][] picks, boolean rendered) {
        return begin(
                first,
                picks.length,
                seed,
                rendered,
                Arrays.stream(picks).flatMapToInt(IntStream::of).toArray());
    }

    private Episodes begin(int first, int count, long seed, boolean render, int... picks) {
        if (GameSpecs.isVector(name)) {
            return new VectorEpisodes(this, pool.take(false), count, (int) (Seeds.derive(seed, first) >>> 33));
        }
        int[] seeds = IntStream.range(first, first + count)
                .map(episode -> (int) (Seeds.derive(seed, episode) >>> 33))
                .toArray();
        return new PythonEpisodes(this, pool.take(render), seeds, picks);
    }

    private synchronized EnvironmentCheck check() {
        if (check == null) {
            int episodes =
                    name.startsWith(GameSpecs.OPEN_SPIEL) ? OPEN_SPIEL_EPISODES : EnvironmentCheck.QUICK_EPISODES;
            check = EnvironmentCheck.quick(name, this, false, episodes);
            if (Objects.requireNonNullElse(shape.constantSum(), check.isConstantSum())) {
                check.expectTotalIn(watch);
            }
        }
        return check;
    }

    @Override
    public List<String> quickCheck() {
        List<String> remarks = new ArrayList<>(check().remarks(isConstantSum()));
        warnings.forEach(text -> remarks.add(EnvironmentCheck.warning(text)));
        if (shape.padded()) {
            remarks.add(
                    "The players' spaces differ, and are padded to one size as this run's first policies had them.");
        }
        return remarks;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean isSymmetric() {
        return shape.symmetric();
    }

    /** The teams of the environment's metadata, as {@code population.teams} takes them. They are not checked. */
    public List<String> teams() {
        return Objects.requireNonNullElse(shape.teams(), List.of());
    }

    /** What shows that two players cannot be exchanged: their spaces, or their payoffs under random play. */
    public Optional<String> difference(int one, int other) {
        return seats.ofSpacesAndPayoffs(one, other);
    }

    @Override
    public GameOrigin origin() {
        return new GameOrigin(name, shape.source(), shape.padded());
    }

    @Override
    public CodeDigest code() {
        return pool.code();
    }

    @Override
    public void restart() {
        pool.closeIdle();
    }

    /** PettingZoo has no way to declare it, so there it is what random play showed. */
    @Override
    public boolean isConstantSum() {
        Boolean declared = shape.constantSum();
        return declared == null ? check().isConstantSum() : declared;
    }

    @Override
    public Optional<EpisodeSource> episodes(Workers workers) {
        return Optional.of(new WatchedSource(this, watch));
    }

    @Override
    public boolean isSlow() {
        return !GameSpecs.isVector(name);
    }

    @Override
    public int players() {
        return actionSpaces.size();
    }

    @Override
    public ObservationSpace observationSpace(int player) {
        return observationSpaces.get(player);
    }

    @Override
    public ActionSpace actionSpace(int player) {
        return actionSpaces.get(player);
    }

    @Override
    public Layout layout(int player) {
        Layout own = shape.players().get(player).layout();
        return own == null ? EpisodeSource.super.layout(player) : own;
    }

    @Override
    public int shards() {
        return isSlow() ? SHARDS : VECTOR_SHARDS;
    }

    /** Ends every worker, also those of episodes that are still open. */
    @Override
    public void close() {
        pool.close();
    }
}
