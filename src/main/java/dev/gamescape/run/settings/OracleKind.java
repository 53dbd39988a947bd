package dev.gamescape.run.settings;

import dev.gamescape.base.Spelling;

/** The values of {@code oracle.kind}. */
public enum OracleKind {
    PPO,
    EXACT,
    GRADIENT,
    ZERO_ORDER;

    /** Whether it computes on tensors, and so starts the engine. */
    public boolean usesEngine() {
        return this == PPO || this == GRADIENT;
    }

    /** Whether it searches a strategy's parameters, which needs the payoff as a function of them. */
    public boolean isLocalSearch() {
        return this == GRADIENT || this == ZERO_ORDER;
    }

    @Override
    public String toString() {
        return Spelling.of(this);
    }
}
