package dev.gamescape.psro;

import java.io.Serializable;

/**
 * What a response is for, and how long it trains.
 *
 * @param length as a multiple of the oracle's usual training
 */
public record Effort(Role role, double length) implements Serializable {
    public static final Effort USUAL = new Effort(Role.RESPONSE, 1);
}
