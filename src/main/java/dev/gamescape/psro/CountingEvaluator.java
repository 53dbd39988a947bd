package dev.gamescape.psro;

import dev.gamescape.base.Workers;
import dev.gamescape.rl.rollout.PayoffEstimate;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/** Counts the episodes and the steps that another evaluator plays, on any number of threads. */
final class CountingEvaluator<P> implements PayoffEvaluator<P> {
    private final PayoffEvaluator<P> evaluator;
    private final LongAdder episodes = new LongAdder();
    private final LongAdder steps = new LongAdder();

    CountingEvaluator(PayoffEvaluator<P> evaluator) {
        this.evaluator = evaluator;
    }

    @Override
    public PayoffEstimate match(List<P> policies, long seed) {
        return counted(evaluator.match(policies, seed));
    }

    @Override
    public List<PayoffEstimate> playAll(List<Match<P>> matches, Workers workers) {
        return evaluator.playAll(matches, workers).stream().map(this::counted).toList();
    }

    private PayoffEstimate counted(PayoffEstimate estimate) {
        episodes.add(estimate.count());
        steps.add(estimate.steps());
        return estimate;
    }

    long episodes() {
        return episodes.sum();
    }

    long steps() {
        return steps.sum();
    }
}
