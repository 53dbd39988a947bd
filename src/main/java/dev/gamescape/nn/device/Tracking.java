package dev.gamescape.nn.device;

/** Turns off the usage report that DJL would send as its engine starts. This class loads none of DJL's. */
final class Tracking {
    private Tracking() {}

    static void optOut() {
        System.setProperty("OPT_OUT_TRACKING", "true");
    }
}
