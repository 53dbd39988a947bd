package dev.gamescape.env.batch;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Payoffs as messages show them. */
public final class Payoffs {
    private Payoffs() {}

    /** As in {@code (1, -1)}. */
    public static String text(double... numbers) {
        return Arrays.stream(numbers).mapToObj(Payoffs::number).collect(Collectors.joining(", ", "(", ")"));
    }

    /** With at most six digits. */
    public static String number(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }
}
