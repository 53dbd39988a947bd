package dev.gamescape.oracle.styles;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * One style, measured on episodes that it did not train on.
 *
 * @param value its mean payoff against the mixture that it started from
 * @param reference that mixture's own
 * @param ci95 half the 95% interval of their difference
 * @param withinMargin null while that interval leaves it open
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
        @JsonProperty("within_margin") @Nullable Boolean withinMargin,
        double recognised,
        double multiplier) {
    /** With the verdict that its interval allows. */
    public StyleResult judged(double margin) {
        double room = value - (reference - margin);
        Boolean within = (ci95 > 0 && Math.abs(room) <= ci95) ? null : room >= 0;
        return new StyleResult(player, member, name, value, reference, ci95, within, recognised, multiplier);
    }
}
