package dev.gamescape.run.settings;

import java.util.Optional;

/** The values of {@code secondPlayer.method}. */
public enum SecondPlayerMethod {
    SAME,
    PSRO,
    RECTIFIED_PSRO;

    /** The second player's method, unless it is the first player's. */
    public Optional<MethodName> own() {
        return this == SAME ? Optional.empty() : Optional.of(MethodName.valueOf(name()));
    }
}
