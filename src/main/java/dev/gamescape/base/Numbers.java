package dev.gamescape.base;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as they stand in a sentence. */
public final class Numbers {
    private Numbers() {}

    /** To so many significant digits, but with every digit before the point. Rounding errors about 0 are 0. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal exact = BigDecimal.valueOf(Math.abs(value) < 1e-12 ? 0 : value);
        int whole = exact.precision() - exact.scale();
        BigDecimal rounded = exact.round(new MathContext(whole > 12 ? digits : Math.max(digits, whole)))
                .stripTrailingZeros();
        return whole > 12 ? rounded.toString() : rounded.toPlainString();
    }

    public static String rounded(double value) {
        return rounded(value, 3);
    }

    /** With a plus sign if it is above 0. */
    public static String signed(double value) {
        return (value >= 1e-12 ? "+" : "") + rounded(value);
    }

    /** A share in whole percent. Only none is 0%, and only all is 100%. */
    public static String percent(double share) {
        if (share > 1e-9 && share < 0.005) {
            return "under 1%";
        }
        return share >= 0.995 && share < 1 - 1e-9 ? "over 99%" : Math.round(100 * share) + "%";
    }

    /** A count with its noun, as in "1 episode" and "2 policies". */
    public static String counted(long count, String noun) {
        return count + " " + (count == 1 ? noun : noun.replaceFirst("y$", "ie") + "s");
    }
}
