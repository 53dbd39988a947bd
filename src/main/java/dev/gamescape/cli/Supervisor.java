package dev.gamescape.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gamescape.base.Json;
import dev.gamescape.run.store.Metrics;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * The Python process that started this one, if any; python/gamescape/_process.py is the other end.
 *
 * <p>Events go to standard error, each as a record separator and a line of JSON. After an iteration's event, training
 * waits for a line on standard input. The end of that input interrupts the command, so it never outlives its parent.
 */
final class Supervisor {
    private static final char RECORD_SEPARATOR = 0x1e;
    private static final String CONTINUE = "c";
    private static final int INTERRUPTED = 130;
    private static final BlockingQueue<String> LINES = new LinkedBlockingQueue<>();

    private static volatile @Nullable PrintWriter events;

    private Supervisor() {}

    static void attach() {
        events = new PrintWriter(System.err, true, UTF_8);
        Thread listener = new Thread(Supervisor::listen, "gamescape-supervisor");
        listener.setDaemon(true);
        listener.start();
    }

    private static void listen() {
        try {
            new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().forEach(LINES::add);
        } finally {
            LINES.add("");
            Runtime.getRuntime().exit(INTERRUPTED);
        }
    }

    /** The parent's next line, which is empty once the parent has gone. */
    static String nextLine() {
        try {
            return LINES.take();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw (CancellationException) new CancellationException().initCause(e);
        }
    }

    /** A run's folder is ready for training. */
    static void began(Path folder) {
        OwnRuns.claim(folder);
        send("began", folder.toString());
    }

    /** An iteration has been stored. Throws a {@link CancellationException} if the run is to stop here. */
    static void finished(Metrics row) {
        if (send("iteration", row) && !nextLine().equals(CONTINUE)) {
            throw new CancellationException();
        }
    }

    /** A command has ended, and this process stays for the next. */
    static void done(int exitCode, String output) {
        send("done", Map.of("code", exitCode, "out", output));
    }

    /** All that is printed from here on is the message of a failure. */
    static void failing() {
        send("failure", true);
    }

    private static boolean send(String kind, Object content) {
        PrintWriter out = events;
        if (out != null) {
            out.println(RECORD_SEPARATOR + Json.compact(Map.of(kind, content)));
        }
        return out != null;
    }
}
