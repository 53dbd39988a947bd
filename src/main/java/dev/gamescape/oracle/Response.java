package dev.gamescape.oracle;

/**
 * A trained policy.
 *
 * @param episodes every episode that the oracle played for it
 */
public record Response<P>(P policy, long episodes, Diagnostics diagnostics) {}
