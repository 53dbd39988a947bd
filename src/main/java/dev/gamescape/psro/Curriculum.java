package dev.gamescape.psro;

import java.util.List;

/** Decides who trains against whom in an iteration, and which of the responses join the populations. */
@FunctionalInterface
public interface Curriculum<P> {
    Outcome<P> train(IterationContext<P> context);

    /**
     * What an iteration's training came to.
     *
     * @param joining the policies to add to the populations
     * @param learners the policies that stay in training
     */
    record Outcome<P>(List<Response<P>> responses, List<Entrant<P>> joining, List<Entrant<P>> learners) {}
}
