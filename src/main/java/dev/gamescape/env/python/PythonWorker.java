package dev.gamescape.env.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Json;
import dev.gamescape.base.Text;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.env.batch.Violation;
import dev.gamescape.env.batch.ViolationException;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * One Python process that plays one game or runs a policy, for one thread at a time. gamescape_wire.py is the other
 * end.
 */
public final class PythonWorker implements AutoCloseable {
    private static final byte[] GREETING = "\0gamescape-worker\0".getBytes(UTF_8);
    private static final int HEAD_BYTES = 5;
    private static final ScheduledThreadPoolExecutor ALARMS = new ScheduledThreadPoolExecutor(1, work -> {
        Thread thread = new Thread(work, "gamescape-python-alarm");
        thread.setDaemon(true);
        return thread;
    });

    static {
        ALARMS.setRemoveOnCancelPolicy(true);
    }

    private final PythonInterpreter python;
    private final WorkerRequest request;
    private final String game;
    private final Consumer<String> warnings;
    private final Process process;
    private final StderrTail stderr;
    private final byte[] opened;
    private final SharedMemory memory = new SharedMemory();
    private volatile int silentFor;

    private interface Exchange<T> {
        T run() throws IOException;
    }

    private record Frame(int kind, byte[] body) {}

    /**
     * A worker that opens no game, and leaves its requests to {@code serve(wire)} of a module.
     *
     * @param subject what messages call its work
     * @param modules the source of further modules, by name
     */
    public PythonWorker(PythonInterpreter python, String subject, Map<String, String> modules, String entry) {
        this(python, new WorkerRequest(subject, entry, python.imports(), false, false), modules, warning -> {});
    }

    PythonWorker(
            PythonInterpreter python, WorkerRequest request, Map<String, String> modules, Consumer<String> warnings) {
        this.warnings = warnings;
        this.python = python;
        this.request = request;
        game = request.game();
        process = WorkerProcess.start(python.path());
        stderr = new StderrTail(process.getErrorStream());
        Frame answer = within(python.startTimeout(), () -> {
            process.getOutputStream().write(WorkerProcess.modules(modules));
            process.getOutputStream().flush();
            awaitGreeting();
            send('O', Json.compact(request).getBytes(UTF_8));
            return receive();
        });
        opened = bodyOf(answer);
    }

    WorkerRequest request() {
        return request;
    }

    SharedMemory memory() {
        return memory;
    }

    GameShape shape() {
        return Json.read(opened, GameShape.class);
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** Sends a request, and waits for its answer as long as the worker gives signs of life. */
    public byte[] ask(char kind, byte[] body) {
        Frame frame = within(python.timeout(), () -> {
            send(kind, body);
            return receive();
        });
        while (frame.kind() == 'H' || frame.kind() == 'W') {
            if (frame.kind() == 'W') {
                warnings.accept(Text.printable(new String(frame.body(), UTF_8)));
            }
            frame = within(python.timeout(), this::receive);
        }
        return bodyOf(frame);
    }

    /** A refusal or a broken rule ends the worker. */
    private byte[] bodyOf(Frame frame) {
        if (frame.kind() == 'R') {
            close();
            throw new BadInputException(game + ": " + Text.printable(new String(frame.body(), UTF_8)));
        }
        if (frame.kind() == 'B') {
            close();
            throw new ViolationException(game, Json.read(frame.body(), Violation.class));
        }
        return frame.body();
    }

    /** Whatever comes before the greeting was printed while the interpreter started. */
    private void awaitGreeting() throws IOException {
        for (int matched = 0; matched < GREETING.length; ) {
            int next = read(1)[0];
            matched = next == GREETING[matched] ? matched + 1 : next == GREETING[0] ? 1 : 0;
        }
    }

    private void send(char kind, byte[] body) throws IOException {
        OutputStream out = process.getOutputStream();
        out.write(ByteBuffer.allocate(HEAD_BYTES + body.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(body.length)
                .put((byte) kind)
                .put(body)
                .array());
        out.flush();
    }

    private Frame receive() throws IOException {
        ByteBuffer head = ByteBuffer.wrap(read(HEAD_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
        return new Frame(head.get(Integer.BYTES), read(head.getInt(0)));
    }

    private byte[] read(int length) throws IOException {
        byte[] bytes = new byte[length];
        if (process.getInputStream().readNBytes(bytes, 0, length) < length) {
            throw new EOFException();
        }
        return bytes;
    }

    private <T> T within(int seconds, Exchange<T> exchange) {
        Future<?> alarm = ALARMS.schedule(() -> stopAfter(seconds), seconds, TimeUnit.SECONDS);
        try {
            return exchange.run();
        } catch (IOException e) {
            throw new WorkFailedException("the Python worker of " + game + " " + fate(), e);
        } finally {
            alarm.cancel(false);
        }
    }

    /** Asked to end, the worker prints where it hangs. */
    private boolean stopAfter(int seconds) throws InterruptedException {
        silentFor = seconds;
        List<ProcessHandle> descendants = process.descendants().toList();
        process.toHandle().destroy();
        boolean ended = process.waitFor(2, TimeUnit.SECONDS);
        descendants.forEach(ProcessHandle::destroyForcibly);
        WorkerProcess.kill(process);
        return ended;
    }

    private String fate() {
        try {
            WorkerProcess.end(process);
            int code = process.waitFor();
            return (silentFor > 0
                            ? "gave no answer for " + silentFor
                                    + " seconds and was stopped (--python-timeout sets the limit)"
                            : "died with exit code " + code)
                    + stderr.quoted();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return "died";
        }
    }

    /** Lets the worker begin to close its environments, so that several can do so at once. */
    void askToEnd() {
        WorkerProcess.askToEnd(process);
    }

    @Override
    public void close() {
        WorkerProcess.end(process);
        process.onExit().join().destroy();
    }
}
