package dev.gamescape.run.policy;

import dev.gamescape.base.Text;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.method.DiversityMeasure;
import dev.gamescape.method.Solver;
import dev.gamescape.policy.TimedCode;
import dev.gamescape.policy.python.PythonFunction;
import dev.gamescape.psro.diversity.CheckedMeasure;
import dev.gamescape.psro.diversity.Measure;
import dev.gamescape.solver.CheckedSolver;
import dev.gamescape.solver.MetaSolver;
import java.util.ArrayList;
import java.util.List;

/** Loads users' meta-solvers and measures of diversity. They answer until it is closed. */
public final class MethodLoader implements AutoCloseable {
    private final GameLoader games;
    private final List<PythonFunction> started = new ArrayList<>();

    /** Code whose wrong answers, exceptions and silences end in one message with its name. */
    public record Loaded<T>(T code, Fingerprint fingerprint) {}

    public MethodLoader(GameLoader games) {
        this.games = games;
    }

    public Loaded<MetaSolver> solver(String name) {
        String kind = "solver";
        if (!name.startsWith(PolicyNames.JAVA)) {
            PythonFunction function = inPython(name, kind, false);
            return new Loaded<>(new CheckedSolver(name, function), Fingerprint.of(function.files()));
        }
        TimedCode timed = timed(kind, name);
        Solver solver = timed.get(() -> JavaPolicies.instance(name, Solver.class, games));
        return new Loaded<>(
                new CheckedSolver(name, payoffs -> timed.get(() -> solver.weights(payoffs))),
                JavaPolicies.fingerprint(solver));
    }

    public Loaded<Measure> measure(String name) {
        String kind = "diversity measure";
        if (!name.startsWith(PolicyNames.JAVA)) {
            PythonFunction function = inPython(name, kind, true);
            return new Loaded<>(new CheckedMeasure(name, function), Fingerprint.of(function.files()));
        }
        TimedCode timed = timed(kind, name);
        DiversityMeasure measure = timed.get(() -> JavaPolicies.instance(name, DiversityMeasure.class, games));
        return new Loaded<>(
                new CheckedMeasure(name, new TimedMeasure(measure, timed)), JavaPolicies.fingerprint(measure));
    }

    private TimedCode timed(String kind, String name) {
        return new TimedCode("the " + kind + " " + name, games.permissions().pythonTimeout());
    }

    private PythonFunction inPython(String name, String kind, boolean measure) {
        PolicyNames.script(name);
        PythonFunction function = new PythonFunction(
                games.interpreterFor(name, kind), Text.printable("the " + kind + " " + name), name, measure);
        started.add(function);
        return function;
    }

    @Override
    public void close() {
        started.forEach(PythonFunction::close);
    }

    private record TimedMeasure(DiversityMeasure code, TimedCode timed) implements DiversityMeasure {
        @Override
        public double of(double[][] table) {
            return timed.get(() -> code.of(table));
        }

        @Override
        public double[] gradient(double[][] table) {
            return timed.get(() -> code.gradient(table));
        }
    }
}
