package dev.gamescape.oracle.styles;

import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * One style, measured on episodes that it did not train on.
 *
 * @param value its mean payoff against the mixture that it started from
 * @param reference that mixture's own
 * @param ci95 half the 95% interval of their difference
 * @param recognised the share of its last training episodes in which the trainer's classifier named it
 * @param multiplier its Lagrange multiplier at the end: above 0 where the margin holds it back
 */
public record StyleResult(
        int player,
        int member,
        String name,
        double value,
        double reference,
        double ci95,
        @JsonProperty("within_margin") boolean withinMargin,
        double recognised,
        double multiplier) {}
