package dev.gamescape.tools.report;

import dev.gamescape.base.Workers;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.oracle.vector.PointParameterization;
import dev.gamescape.psro.Psro;
import dev.gamescape.run.family.Methods;
import dev.gamescape.run.family.PointFamily;
import dev.gamescape.run.family.PolicyFamily;
import dev.gamescape.run.family.RunComponents;
import dev.gamescape.run.settings.DiversitySchema;
import dev.gamescape.run.settings.SearchSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.settings.SolverSchema;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.run.store.StoredRun;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The trajectories of the mixture model's local searches. A run stores only where they ended, so it is replayed. */
public final class SearchTrajectories {
    private static final int MAX_ITERATIONS = 60;
    private static final int POINTS = 25;

    private SearchTrajectories() {}

    /** For each search of the first iterations, a sample of its iterates. */
    public static List<List<double[]>> of(StoredRun run, LoadedGame game) {
        Settings settings = run.settings();
        if (settings.namesCode(SolverSchema.KIND) || settings.namesCode(DiversitySchema.MEASURE)) {
            // A report runs none of a run's code.
            return List.of();
        }
        List<double[]> visited = new ArrayList<>();
        PolicyFamily<double[]> family =
                new PointFamily(Methods.localSearch(settings, new PointParameterization(visited::add), Backend.cpu()));
        List<Metrics> rows = run.metrics();
        try (Workers workers = new Workers(1)) {
            Psro<double[]> loop = new RunComponents<>(settings, game, family, workers).loop();
            run.initialPopulation(family.codec()::decode)
                    .ifPresentOrElse(first -> loop.inherit(first, List.of()), () -> loop.step(0));
            for (int iteration = 1; iteration < Math.min(rows.size(), MAX_ITERATIONS + 1); iteration++) {
                loop.step(rows.get(iteration).responses()
                        - rows.get(iteration - 1).responses());
            }
        }
        int length = settings.get(SearchSchema.STEPS) + 1;
        // Steps shrink during a search, so the points are denser at its start.
        return IntStream.range(0, visited.size() / length)
                .mapToObj(search -> IntStream.rangeClosed(0, POINTS)
                        .map(point -> (int) ((length - 1L) * point * point / (POINTS * POINTS)))
                        .distinct()
                        .mapToObj(step -> visited.get(search * length + step))
                        .toList())
                .toList();
    }
}
