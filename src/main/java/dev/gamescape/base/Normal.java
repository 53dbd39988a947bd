package dev.gamescape.base;

/** The normal distribution, which a mean of many episodes follows. */
public final class Normal {
    /** Half the width of a 95% interval, in standard errors. */
    public static final double QUANTILE_95 = 1.96;

    private Normal() {}
}
