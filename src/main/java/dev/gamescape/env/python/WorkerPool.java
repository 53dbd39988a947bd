package dev.gamescape.env.python;

import dev.gamescape.base.Json;
import dev.gamescape.base.Text;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.env.batch.CodeDigest;
import java.util.Deque;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;

/** The workers of one game. All play the same version of it. */
final class WorkerPool implements AutoCloseable {
    private final PythonInterpreter python;
    private final String name;
    private final boolean padded;
    private final Consumer<String> warnings;
    private final Set<PythonWorker> started = ConcurrentHashMap.newKeySet();
    private final Deque<PythonWorker> idle = new ConcurrentLinkedDeque<>();
    private final Deque<PythonWorker> idleRendering = new ConcurrentLinkedDeque<>();
    private final GameShape shape;
    private final CodeDigest code;

    /** Starts the first worker. */
    WorkerPool(PythonInterpreter python, String name, boolean padded, Consumer<String> warnings) {
        this.python = python;
        this.name = name;
        this.padded = padded;
        this.warnings = warnings;
        PythonWorker first = start(false);
        shape = first.shape();
        code = codeOf(first);
        idle.push(first);
    }

    GameShape shape() {
        return shape;
    }

    CodeDigest code() {
        return code;
    }

    private static CodeDigest codeOf(PythonWorker worker) {
        return Json.read(worker.ask('C', new byte[0]), CodeDigest.class);
    }

    private PythonWorker start(boolean render) {
        PythonWorker worker = new PythonWorker(
                python, new WorkerRequest(name, "", python.imports(), render, padded), Map.of(), warnings);
        started.add(worker);
        return worker;
    }

    /** An idle worker or a new one, until it is released. A new one reads the user's files as they are now. */
    PythonWorker take(boolean render) {
        PythonWorker worker = (render ? idleRendering : idle).poll();
        if (worker != null) {
            return worker;
        }
        worker = start(render);
        if (!worker.shape().stamp().equals(shape.stamp()) && !codeOf(worker).equals(code)) {
            worker.close();
            throw new WorkFailedException(Text.printable("the code of " + name
                    + " was edited while it was being played, and a new worker would play another "
                    + "game than the others; what was saved is whole"));
        }
        return worker;
    }

    void release(PythonWorker worker) {
        if (worker.isAlive()) {
            (worker.request().render() ? idleRendering : idle).push(worker);
        }
    }

    void closeIdle() {
        for (PythonWorker worker = idle.poll(); worker != null; worker = idle.poll()) {
            worker.close();
            started.remove(worker);
        }
    }

    /** Ends every worker, also those of episodes that are still open. */
    @Override
    public void close() {
        idle.clear();
        idleRendering.clear();
        started.forEach(PythonWorker::askToEnd);
        started.forEach(PythonWorker::close);
        started.clear();
    }
}
