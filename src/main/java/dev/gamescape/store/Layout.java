package dev.gamescape.store;

import java.util.List;
import java.util.Locale;

/** The names of a run's files. They follow from numbers alone, so no stored file can point outside its folder. */
final class Layout {
    static final String MANIFEST = "checkpoint.json";
    static final String CONFIG = "config.yaml";
    static final String METRICS = "metrics.csv";
    static final String LOCK = ".lock";
    /** All that a run writes at the top of its folder, the lock aside. */
    static final List<String> TOP = List.of(MANIFEST, CONFIG, METRICS, "iterations", "policies");

    private Layout() {}

    static String iteration(int number) {
        return String.format(Locale.ROOT, "iterations/%04d.json", number);
    }

    /** The copy of the file that the game was read from. */
    static String game(String sha256) {
        return "game-" + sha256.replaceAll("[^0-9a-f]", "").replaceFirst("(.{12}).*", "$1") + ".data";
    }

    static String learner(int iteration, int place) {
        return String.format(Locale.ROOT, "policies/learner-%04d-%d.safetensors", iteration, place);
    }

    static String policy(int player, int member) {
        return String.format(Locale.ROOT, "policies/player%d-%04d.safetensors", player, member);
    }
}
