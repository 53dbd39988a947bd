package dev.gamescape.nn.device;

/** Turns off the usage report that DJL would send as its engine starts. This class loads none of DJL's. */
final class Tracking {
    private Tracking() {}

    static void optOut() {
        System.setProperty("OPT_OUT_TRACKING", "true");
        // DJL logs through SLF4J, which would complain on standard error in a program that has no back end for it.
        System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
    }
}
