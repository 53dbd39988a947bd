package dev.gamescape.solver;

import dev.gamescape.base.Spelling;

/** The meta-solvers, as {@code meta.solver} names them. */
public enum SolverKind {
    NASH,
    LOGIT,
    ALPHARANK,
    REPLICATOR,
    REGRET_MATCHING,
    FICTITIOUS_PLAY,
    UNIFORM,
    NEWEST;

    @Override
    public String toString() {
        return Spelling.of(this);
    }
}
