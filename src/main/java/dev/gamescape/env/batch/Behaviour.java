package dev.gamescape.env.batch;

import java.util.Map;
import java.util.TreeMap;

/** The behaviour features that a game in Java reports. */
final class Behaviour {
    private Behaviour() {}

    /** The finite ones. They are sorted, since the order of {@code Map.of} differs from one process to the next. */
    static Map<String, Double> finite(Map<String, Double> features) {
        Map<String, Double> kept = new TreeMap<>(features);
        kept.values().removeIf(value -> !Double.isFinite(value));
        return kept;
    }
}
