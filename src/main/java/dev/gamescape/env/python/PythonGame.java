package dev.gamescape.env.python;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.IntStream;

/**
 * A game that workers step. A batch of episodes takes an idle worker or starts one, so there is one for each thread.
 */
public final class PythonGame implements LoadedGame, EpisodeSource, AutoCloseable {
    /** Fixed, so that results do not depend on the number of threads. */
    private static final int SHARDS = 4;

    private final PythonInterpreter python;
    private final String name;
    private final PythonWorker.Shape shape;
    private final Deque<PythonWorker> idle = new ConcurrentLinkedDeque<>();

    public PythonGame(PythonInterpreter python, String name) {
        this.python = python;
        this.name = name;
        PythonWorker first = new PythonWorker(python, name);
        shape = first.shape();
        idle.push(first);
    }

    /** The {@link TreeFile} of an OpenSpiel game, if it is small enough and has perfect recall. */
    public Optional<byte[]> compile() {
        PythonWorker worker = take();
        byte[] tree = worker.ask('T', new byte[0]);
        idle.push(worker);
        if (tree.length == 0 && shape.width() == 0) {
            throw new BadInputException(
                    name + ": the game cannot be compiled to a tree, and has no tensor that a network could see");
        }
        return tree.length == 0 ? Optional.empty() : Optional.of(tree);
    }

    private PythonWorker take() {
        PythonWorker worker = idle.poll();
        return worker == null ? new PythonWorker(python, name) : worker;
    }

    @Override
    public Episodes begin(int first, int count, long seed) {
        PythonWorker worker = take();
        int[] seeds = IntStream.range(first, first + count)
                .map(episode -> (int) (Seeds.derive(seed, episode) >>> 33))
                .toArray();
        return new PythonEpisodes(name, worker, seeds, () -> {
            if (worker.isAlive()) {
                idle.push(worker);
            }
        });
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean isSymmetric() {
        return false;
    }

    @Override
    public boolean isConstantSum() {
        return shape.constantSum();
    }

    @Override
    public Optional<EpisodeSource> episodes(Workers workers) {
        return Optional.of(this);
    }

    @Override
    public boolean isSlow() {
        return true;
    }

    @Override
    public int players() {
        return 2;
    }

    @Override
    public ObservationSpace observationSpace(int player) {
        return ObservationSpace.floats(shape.width());
    }

    @Override
    public ActionSpace actionSpace(int player) {
        return ActionSpace.discrete(shape.actions());
    }

    @Override
    public int shards() {
        return SHARDS;
    }

    @Override
    public void close() {
        for (PythonWorker worker = idle.poll(); worker != null; worker = idle.poll()) {
            worker.close();
        }
    }
}
