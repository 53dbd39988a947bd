package dev.gamescape.policy.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gamescape.base.Json;
import dev.gamescape.base.Text;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.env.python.PythonInterpreter;
import dev.gamescape.env.python.PythonWorker;
import dev.gamescape.method.DiversityMeasure;
import dev.gamescape.method.Solver;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.ProfileIndex;
import dev.gamescape.solver.Vectors;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A user's meta-solver or measure of diversity in a Python worker. gamescape_policy_method.py is the other end. */
public final class PythonFunction implements Solver, DiversityMeasure, AutoCloseable {
    private static final byte DONE = 0;

    private final String subject;
    private final PythonWorker worker;
    private final List<Path> files;

    /** Several learners share the worker, and each is to hear why it has ended. */
    private @Nullable WorkFailedException death;

    /**
     * Loads the function, so that a wrong name is refused at once.
     *
     * @param subject what messages call it
     * @param measure whether it is a measure, and so needs torch
     */
    public PythonFunction(PythonInterpreter python, String subject, String name, boolean measure) {
        this.subject = subject;
        worker = PythonPolicies.start(python, subject, "_method");
        byte[] request = Json.compact(Map.of("name", name, "measure", measure)).getBytes(UTF_8);
        files = Stream.of(Json.read(worker.ask('L', request), String[].class))
                .map(Path::of)
                .toList();
    }

    /** The user's source that was read. */
    public List<Path> files() {
        return files;
    }

    @Override
    public double[][] weights(Table payoffs) {
        int[] sizes =
                IntStream.range(0, payoffs.players()).map(payoffs::members).toArray();
        ProfileIndex grid = new ProfileIndex(sizes);
        return call(
                'S',
                Vectors.of(
                        sizes.length * grid.profiles(),
                        entry -> payoffs.get(entry / grid.profiles(), grid.strategies(entry % grid.profiles()))),
                IntStream.concat(IntStream.of(sizes.length), IntStream.of(sizes))
                        .toArray());
    }

    @Override
    public double of(double[][] table) {
        return call('V', Matrix.of(table).toArray(), table.length, table[0].length)[0][0];
    }

    /** Where the value is not finite, autograd may still give numbers, and they mean nothing. */
    @Override
    public double[] gradient(double[][] table) {
        double[] answer = call('G', Matrix.of(table).toArray(), table.length, table[0].length)[0];
        return Double.isFinite(answer[0])
                ? Arrays.copyOfRange(answer, 1, answer.length)
                : Vectors.of(answer.length - 1, column -> Double.NaN);
    }

    private double[][] call(char kind, double[] values, int... shape) {
        ByteBuffer request = ByteBuffer.allocate(Integer.BYTES * (1 + shape.length) + Double.BYTES * values.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(shape.length);
        IntStream.of(shape).forEach(request::putInt);
        request.asDoubleBuffer().put(values);
        ByteBuffer answer = ByteBuffer.wrap(ask(kind, request.array())).order(ByteOrder.LITTLE_ENDIAN);
        if (answer.get() != DONE) {
            throw new WorkFailedException(Text.printable(subject + " " + UTF_8.decode(answer)));
        }
        List<double[]> lists = new ArrayList<>();
        while (answer.hasRemaining()) {
            lists.add(Vectors.of(answer.getInt(), place -> answer.getDouble()));
        }
        return lists.toArray(double[][]::new);
    }

    private synchronized byte[] ask(char kind, byte[] request) {
        if (death != null) {
            throw death;
        }
        try {
            return worker.ask(kind, request);
        } catch (WorkFailedException e) {
            death = e;
            throw e;
        }
    }

    @Override
    public void close() {
        worker.close();
    }
}
