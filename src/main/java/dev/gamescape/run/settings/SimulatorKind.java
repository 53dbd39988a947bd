package dev.gamescape.run.settings;

/** The values of {@code simulator}. */
public enum SimulatorKind {
    AUTO,
    TREE,
    BATCHED
}
