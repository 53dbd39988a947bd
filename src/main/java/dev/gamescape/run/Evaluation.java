package dev.gamescape.run;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A mixture's quality in the full game.
 *
 * @param exact false where fresh responses stand in for best ones; NashConv is then an estimate of a lower bound
 * @param value the first player's expected payoff
 * @param gains what a response gains each player; NashConv is their sum
 * @param standardError of an estimated NashConv
 */
public record Evaluation(
        @JsonProperty("nash_conv") double nashConv,
        boolean exact,
        double value,
        List<Double> gains,
        @JsonProperty("standard_error") @Nullable Double standardError) {}
