package dev.gamescape.run.train;

import dev.gamescape.exact.EvaluationProgress;
import dev.gamescape.exact.Exploitability;
import dev.gamescape.exact.PhantomEvaluator;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.psro.Mixture;
import dev.gamescape.run.family.PhantomNetworks;
import dev.gamescape.run.family.RunComponents;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.run.store.RunWriter;
import java.util.List;
import java.util.Optional;

/**
 * Exact NashConv where it is too slow to measure at every iteration. It is measured once the iteration is stored and
 * then added to its row, so an interrupt loses the measurement alone.
 */
final class ScheduledEvaluation<P> {
    private final RunComponents<P> components;
    private final Backend backend;
    private final RunWriter writer;
    private final EvaluationProgress progress;
    private long nanosSpent;

    ScheduledEvaluation(RunComponents<P> components, Backend backend, RunWriter writer, EvaluationProgress progress) {
        this.components = components;
        this.backend = backend;
        this.writer = writer;
        this.progress = progress;
    }

    /** The last stored row, with NashConv if that is due and missing. {@code isFinal} if training ends with it. */
    Metrics completed(Metrics row, List<Mixture<P>> mixtures, boolean isFinal) {
        int interval = components.settings().get(RunSchema.EVALUATION_INTERVAL);
        boolean due =
                (isFinal && interval >= 0) || (interval > 0 && row.iteration() > 0 && row.iteration() % interval == 0);
        if (!due || row.nashConv() != null) {
            return row;
        }
        long start = System.nanoTime();
        Optional<Exploitability> exact = PhantomNetworks.of(components, mixtures, backend)
                .map(networks -> networks.exploitability(PhantomEvaluator.MIN_REACH, components.workers(), progress)
                        .exploitability());
        if (exact.isEmpty()) {
            return row;
        }
        Metrics completed = IterationMetrics.withExploitability(row, exact);
        writer.amend(completed);
        nanosSpent += System.nanoTime() - start;
        return completed;
    }

    /** The time spent measuring, which is no part of training's. */
    long nanosSpent() {
        return nanosSpent;
    }
}
