package dev.gamescape.run.settings;

/** What a run may spend. Each limit is 0 where there is none. */
public record Budget(long steps, double seconds) {
    public static final Budget NONE = new Budget(0, 0);

    public boolean isLimited() {
        return steps > 0 || seconds > 0;
    }

    /** A part of it. A limit stays one, however small the part. */
    public Budget times(double share) {
        return new Budget((long) Math.ceil(share * steps), share * seconds);
    }

    /** The share of the tighter limit that so many steps and seconds take. */
    public double shareOf(double usedSteps, double usedSeconds) {
        return Math.max(steps > 0 ? usedSteps / steps : 0, seconds > 0 ? usedSeconds / seconds : 0);
    }
}
