package dev.gamescape.oracle.styles;

import dev.gamescape.nn.model.ReturnScale;
import java.util.List;
import java.util.Map;

/** One of a game's own behaviour features, with its mean and standard deviation over competent and random play. */
public record NamedFeature(String name, double mean, double spread) {
    /** Radial basis functions, so that a linear classifier can single out values in the middle too. */
    private static final int KNOTS = 9;

    private static final double KNOT_SPACING = 0.5;
    private static final double MAX_DEVIATIONS = 4;
    private static final int MAX_FEATURES = 64;

    /** The numbers that a feature is encoded in. */
    static final int WIDTH = KNOTS + 1;

    /** The features that occur in some episodes, by name. */
    static List<NamedFeature> of(List<Map<String, Double>> episodes) {
        return episodes.stream()
                .flatMap(episode -> episode.keySet().stream())
                .distinct()
                .sorted()
                .limit(MAX_FEATURES)
                .map(name -> of(name, episodes))
                .toList();
    }

    private static NamedFeature of(String name, List<Map<String, Double>> episodes) {
        ReturnScale scale = ReturnScale.of(episodes.stream()
                .filter(episode -> episode.containsKey(name))
                .mapToDouble(episode -> episode.getOrDefault(name, 0.0))
                .toArray());
        return new NamedFeature(name, scale.centre(), scale.spread());
    }

    /** An episode's features side by side. One that did not occur is all zeros. */
    static float[] encode(List<NamedFeature> features, Map<String, Double> episode) {
        float[] encoded = new float[WIDTH * features.size()];
        for (int index = 0; index < features.size(); index++) {
            Double value = episode.get(features.get(index).name);
            if (value != null) {
                features.get(index).write(value, encoded, index * WIDTH);
            }
        }
        return encoded;
    }

    private void write(double value, float[] into, int offset) {
        double z = Math.max(-MAX_DEVIATIONS, Math.min(MAX_DEVIATIONS, (value - mean) / spread));
        for (int knot = 0; knot < KNOTS; knot++) {
            double distance = z / KNOT_SPACING - (knot - (KNOTS - 1) / 2.0);
            into[offset + knot] = (float) StrictMath.exp(-distance * distance);
        }
        into[offset + KNOTS] = (float) (z / 2);
    }
}
