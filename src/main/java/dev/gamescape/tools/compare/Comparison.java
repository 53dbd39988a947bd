package dev.gamescape.tools.compare;

import dev.gamescape.base.BadInputException;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.run.evaluate.BestMixture;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.OracleKind;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Schema;
import dev.gamescape.run.settings.Setting;
import dev.gamescape.run.settings.TableSchema;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.run.store.RunWriter;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.run.train.RunPlan;
import dev.gamescape.run.train.Training;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs the jobs of a comparison on all threads. A job that is finished stays so, and one that was stopped is resumed.
 */
public final class Comparison {
    /** What may differ between a stored run and the job that resumes it. */
    private static final List<Setting<?>> CHANGEABLE =
            List.of(RunSchema.ITERATIONS, RunSchema.BUDGET, RunSchema.DEVICE, RunSchema.RECIPE, TableSchema.LITERAL);

    /** A job, with the device that it took, the last row of its run, and its {@link BestMixture} if that is known. */
    public record Result(
            Job job, String device, Metrics last, @Nullable Double bestMixtureNashConv) {
        Map<String, Object> measures() {
            Map<String, Object> measures = new HashMap<>(last.columns());
            measures.put("best_mixture_nash_conv", bestMixtureNashConv);
            return measures;
        }
    }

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
                Metrics last = training.run(notices::accept);
                Result result = new Result(
                        jobs.get(index), training.device(), last, bestMixture(jobs.get(index), last, resources));
                finished.accept(result);
                return result;
            }
        });
    }

    /** For networks alone, whose table is sampled. The other oracles' comparisons are of many runs of a second. */
    private static @Nullable Double bestMixture(Job job, Metrics last, Resources resources) {
        return job.settings().get(OracleSchema.KIND) == OracleKind.PPO && last.nashConv() != null
                ? BestMixture.nashConv(TrainedRun.open(job.folder(), Backend.cpu(), resources))
                        .orElse(null)
                : null;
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
