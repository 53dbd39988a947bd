package dev.gamescape.run;

import dev.gamescape.base.Workers;
import dev.gamescape.builtin.AnyGame;
import dev.gamescape.engine.Backend;
import dev.gamescape.psro.Psro;
import dev.gamescape.settings.Schema;
import dev.gamescape.settings.Settings;
import dev.gamescape.store.Metrics;
import dev.gamescape.store.StoredRun;
import dev.gamescape.vector.PlaneLandscape;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The paths on which the learners of the mixture model climbed. A run stores only where they ended, so it is replayed.
 */
public final class Trails {
    private static final int MOST_ITERATIONS = 60;
    private static final int POINTS = 25;

    private Trails() {}

    /** For each search of the first iterations, some points along its way. */
    public static List<List<double[]>> of(StoredRun run, AnyGame game) {
        Settings settings = run.settings();
        List<double[]> visited = new ArrayList<>();
        Domain<double[]> domain =
                new PlaneDomain(Methods.climbing(settings, new PlaneLandscape(visited::add), Backend.cpu()));
        List<Metrics> rows = run.metrics();
        try (Workers workers = new Workers(1)) {
            Psro<double[]> loop = new Workbench<>(settings, game, domain, workers).loop();
            run.heritage(domain::decode).ifPresentOrElse(loop::inherit, () -> loop.step(0));
            for (int iteration = 1; iteration < Math.min(rows.size(), MOST_ITERATIONS + 1); iteration++) {
                loop.step(rows.get(iteration).responses()
                        - rows.get(iteration - 1).responses());
            }
        }
        int length = settings.get(Schema.SEARCH_STEPS) + 1;
        // Steps shrink as a search goes on, so the points are denser at its start.
        return IntStream.range(0, visited.size() / length)
                .mapToObj(search -> IntStream.rangeClosed(0, POINTS)
                        .map(point -> (int) ((length - 1L) * point * point / (POINTS * POINTS)))
                        .distinct()
                        .mapToObj(step -> visited.get(search * length + step))
                        .toList())
                .toList();
    }
}
