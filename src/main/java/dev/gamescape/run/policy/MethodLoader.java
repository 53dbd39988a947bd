package dev.gamescape.run.policy;

import dev.gamescape.base.Text;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.method.DiversityMeasure;
import dev.gamescape.method.Solver;
import dev.gamescape.policy.TimedCode;
import dev.gamescape.policy.python.PythonFunction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Loads users' meta-solvers and measures of diversity, each once. They answer until it is closed. */
public final class MethodLoader implements AutoCloseable {
    private final GameLoader games;
    private final Map<String, Loaded<Solver>> solvers = new HashMap<>();
    private final Map<String, Loaded<DiversityMeasure>> measures = new HashMap<>();
    private final List<PythonFunction> started = new ArrayList<>();

    /** Code whose exceptions and silences end in one message with its name. */
    public record Loaded<T>(T code, Fingerprint fingerprint) {}

    public MethodLoader(GameLoader games) {
        this.games = games;
    }

    public Loaded<Solver> solver(String name) {
        return solvers.computeIfAbsent(name, key -> {
            if (!name.startsWith(PolicyNames.JAVA)) {
                return inPython(name, "solver", Solver.class);
            }
            TimedCode timed = timed("solver", name);
            Solver solver = timed.get(() -> JavaPolicies.instance(name, Solver.class, games));
            return new Loaded<>(payoffs -> timed.get(() -> solver.weights(payoffs)), JavaPolicies.fingerprint(solver));
        });
    }

    public Loaded<DiversityMeasure> measure(String name) {
        return measures.computeIfAbsent(name, key -> {
            if (!name.startsWith(PolicyNames.JAVA)) {
                return inPython(name, "diversity measure", DiversityMeasure.class);
            }
            TimedCode timed = timed("diversity measure", name);
            DiversityMeasure measure = timed.get(() -> JavaPolicies.instance(name, DiversityMeasure.class, games));
            return new Loaded<>(new TimedMeasure(measure, timed), JavaPolicies.fingerprint(measure));
        });
    }

    private TimedCode timed(String kind, String name) {
        return new TimedCode("the " + kind + " " + name, games.permissions().pythonTimeout());
    }

    private <T> Loaded<T> inPython(String name, String kind, Class<T> type) {
        PolicyNames.script(name);
        PythonFunction function = new PythonFunction(
                games.interpreterFor(name, kind),
                Text.printable("the " + kind + " " + name),
                name,
                type == DiversityMeasure.class);
        started.add(function);
        return new Loaded<>(type.cast(function), Fingerprint.of(function.files()));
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
