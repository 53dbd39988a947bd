package dev.gamescape.solver;

import java.util.List;

/** A mixed strategy for each player: weights over the rows of a table, and over its columns. */
public record Profile(double[] first, double[] second) {
    public double[] of(int player) {
        return player == 0 ? first : second;
    }

    /** The mean of the profiles of a growing table, oldest first. A strategy had no weight before it was added. */
    public static Profile mean(List<Profile> profiles) {
        Profile newest = profiles.get(profiles.size() - 1);
        Profile mean = new Profile(new double[newest.first.length], new double[newest.second.length]);
        for (Profile profile : profiles) {
            for (int player = 0; player < 2; player++) {
                for (int strategy = 0; strategy < profile.of(player).length; strategy++) {
                    mean.of(player)[strategy] += profile.of(player)[strategy] / profiles.size();
                }
            }
        }
        return mean;
    }
}
