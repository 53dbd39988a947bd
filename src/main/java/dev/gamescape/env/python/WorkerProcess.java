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

/** The operating system's side of a worker: starting it, and ending it with all that it started. */
final class WorkerProcess {
    private static final List<String> MODULES = List.of(
            "wire",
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
            "worker");
    private static final Set<Process> ALIVE = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> ALIVE.forEach(WorkerProcess::kill)));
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
    static byte[] modules() {
        Map<String, String> sources = new LinkedHashMap<>();
        MODULES.forEach(name -> sources.put("gamescape_" + name, source("gamescape_" + name)));
        return (Json.compact(sources) + "\n").getBytes(UTF_8);
    }

    private static String source(String module) {
        return Text.resource(WorkerProcess.class, module + ".py");
    }

    /** Through the handle, which leaves the pipes open for what is still in them. */
    static void kill(Process process) {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        ALIVE.remove(process);
    }
}
