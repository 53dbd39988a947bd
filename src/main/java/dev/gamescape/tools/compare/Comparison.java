package dev.gamescape.tools.compare;

import dev.gamescape.base.BadInputException;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Schema;
import dev.gamescape.run.settings.Setting;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.run.store.RunWriter;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.run.train.RunPlan;
import dev.gamescape.run.train.Training;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Runs the jobs of a comparison on all threads. A job that is finished stays so, and one that was stopped is resumed.
 */
public final class Comparison {
    /** What may differ between a stored run and the job that resumes it. */
    private static final List<Setting<?>> CHANGEABLE =
            List.of(RunSchema.ITERATIONS, RunSchema.BUDGET, RunSchema.DEVICE);

    /** A job, with the device that it took and the last row of its run. */
    public record Result(Job job, String device, Metrics last) {}

    private Comparison() {}

    /** Checks every job before any is begun. */
    public static List<Result> run(
            List<Job> jobs, Resources resources, Consumer<String> notices, Consumer<Result> finished) {
        Set<List<String>> checked = new HashSet<>();
        for (Job job : jobs) {
            requireSameOrNone(job);
            if (checked.add(List.of(job.game(), job.variant()))) {
                Training.check(job.settings(), resources);
            }
        }
        return resources.workers().map(jobs.size(), index -> {
            try (Training training = open(jobs.get(index), resources, notices)) {
                Result result = new Result(jobs.get(index), training.device(), training.run(notices::accept));
                finished.accept(result);
                return result;
            }
        });
    }

    private static void requireSameOrNone(Job job) {
        if (!StoredRun.isBegunIn(job.folder())) {
            RunWriter.requireVacant(job.folder());
            return;
        }
        StoredRun stored = StoredRun.open(job.folder());
        for (Setting<?> setting : Schema.all()) {
            Object storedValue = stored.settings().get(setting);
            Object requested = job.settings().get(setting);
            boolean lowered = (setting.equals(RunSchema.ITERATIONS) || setting.equals(RunSchema.BUDGET))
                    && (Integer) requested < (Integer) storedValue;
            if (lowered || (!storedValue.equals(requested) && !CHANGEABLE.contains(setting))) {
                throw new BadInputException(
                        job.folder() + " holds a run with " + setting.key() + "=" + Setting.plain(storedValue)
                                + ", not " + Setting.plain(requested) + "; name another folder with --out");
            }
        }
    }

    private static Training open(Job job, Resources resources, Consumer<String> notices) {
        if (!StoredRun.isBegunIn(job.folder())) {
            return Training.begin(RunPlan.of(job.settings(), resources.games()), job.folder(), resources);
        }
        Function<Setting<?>, Assignment> requested =
                setting -> Assignment.of(setting, job.settings().get(setting), "compare");
        return Training.resume(
                job.folder(),
                List.of(requested.apply(RunSchema.ITERATIONS), requested.apply(RunSchema.BUDGET)),
                requested.apply(RunSchema.DEVICE),
                resources,
                notices::accept);
    }
}
