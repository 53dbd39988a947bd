package dev.gamescape.psro;

import java.util.List;

/** Decides who trains against whom in an iteration, and which of the responses join the populations. */
@FunctionalInterface
public interface Curriculum<P> {
    Outcome<P> train(IterationContext<P> context);

    /** Trains exploiters of the mixture that the iteration has chosen. They join with no weight in it. */
    default Outcome<P> exploit(IterationContext<P> context) {
        return new Outcome<>(List.of(), List.of(), List.of());
    }

    /** The learners with which training goes on from the members of a game that has since been patched. */
    default List<Entrant<P>> learnersAfterPatch(MetaGame<P> metaGame, Oracle<P> oracle) {
        return List.of();
    }

    /** About how many members join each population in an iteration. */
    default int membersPerIteration() {
        return 1;
    }

    /**
     * What an iteration's training came to.
     *
     * @param joining the policies to add to the populations
     * @param learners the policies that stay in training
     */
    record Outcome<P>(List<Response<P>> responses, List<Entrant<P>> joining, List<Entrant<P>> learners) {}
}
