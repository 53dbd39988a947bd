package dev.gamescape.env.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Json;
import dev.gamescape.base.Text;
import java.io.IOException;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** The operating system's side of a worker: starting it, and ending it with all that it started. */
final class WorkerProcess {
    private static final List<String> MODULES = List.of(
            "wire",
            "lifetime",
            "names",
            "vector",
            "pgx",
            "code",
            "batch",
            "spiel_batch",
            "spiel_tree",
            "zoo_load",
            "zoo_spaces",
            "zoo_actions",
            "zoo_layout",
            "zoo_render",
            "zoo_batch",
            "zoo_parallel",
            "zoo_turns",
            "zoo_dicts",
            "inputs",
            "worker");
    /** A little more than the watchdog of gamescape_lifetime.py allows. */
    private static final int CLOSING_SECONDS = 12;

    private static final Set<Process> ALIVE = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            ALIVE.forEach(WorkerProcess::askToEnd);
            ALIVE.forEach(WorkerProcess::end);
        }));
    }

    private WorkerProcess() {}

    static Process start(String interpreter) {
        // Windows would take the quotes out of the script.
        String boot = "import base64;exec(base64.b64decode('"
                + Base64.getEncoder().encodeToString(source("boot").getBytes(UTF_8)) + "'))";
        ProcessBuilder builder = new ProcessBuilder(interpreter, "-u", "-c", boot);
        // There is a worker for each core already.
        List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS")
                .forEach(name -> builder.environment().putIfAbsent(name, "1"));
        builder.environment().putIfAbsent("PYTHONHASHSEED", "0");
        try {
            Process process = builder.start();
            ALIVE.add(process);
            return process;
        } catch (IOException e) {
            throw new BadInputException("cannot start " + interpreter + "; name a Python interpreter with --python", e);
        }
    }

    /** The first line of a worker's input. */
    static byte[] modules(Map<String, String> more) {
        Map<String, String> sources = new LinkedHashMap<>(more);
        MODULES.forEach(name -> sources.put("gamescape_" + name, source("gamescape_" + name)));
        return (Json.compact(sources) + "\n").getBytes(UTF_8);
    }

    private static String source(String module) {
        return Text.resource(WorkerProcess.class, module + ".py");
    }

    /** A worker whose input ends closes its environments and exits. */
    static void askToEnd(Process process) {
        try {
            process.getOutputStream().close();
        } catch (IOException notReading) {
            process.toHandle().destroy();
        }
    }

    /** Gives a worker the time to close its environments, and then kills what is left. */
    static void end(Process process) {
        List<ProcessHandle> descendants = process.descendants().toList();
        askToEnd(process);
        // An interrupted thread waits too, or Ctrl-C would leave environments open.
        process.onExit()
                .completeOnTimeout(process, CLOSING_SECONDS, TimeUnit.SECONDS)
                .join();
        kill(process);
        descendants.forEach(ProcessHandle::destroyForcibly);
    }

    /** Through the handle, which leaves the pipes open for what is still in them. */
    static void kill(Process process) {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        ALIVE.remove(process);
    }
}
