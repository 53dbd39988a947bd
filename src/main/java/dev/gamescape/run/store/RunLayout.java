package dev.gamescape.run.store;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.run.settings.NetworkFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The names of a run's files. They follow from numbers alone, so no stored file can point outside its folder. */
final class RunLayout {
    static final String MANIFEST = "checkpoint.json";
    static final String CONFIG = "config.yaml";
    static final String METRICS = "metrics.csv";
    static final String EVENTS = "events.out.tfevents.gamescape";
    static final String SPARE = "checkpoint-spare.json";
    static final String PARTIAL_RESULTS = "drafts";
    static final String EXTERNAL_POLICIES = "external-policies.json";
    static final String EVALUATION = "evaluation.json";
    static final String DAMAGED = "damaged";
    static final String LOCK = ".lock";
    private static final String INHERITED = "inherited";
    static final String INITIAL_POPULATION = INHERITED + "/populations.json";
    /** What a run writes at the top of its folder once it has a manifest. */
    static final List<String> TOP = List.of(
            MANIFEST,
            CONFIG,
            METRICS,
            EVENTS,
            SPARE,
            PARTIAL_RESULTS,
            "iterations",
            "policies",
            "updates",
            EVALUATION,
            EXTERNAL_POLICIES);

    private RunLayout() {}

    static String iteration(int number) {
        return String.format(Locale.ROOT, "iterations/%04d.json", number);
    }

    static String updates(int iteration) {
        return String.format(Locale.ROOT, "updates/%04d.csv", iteration);
    }

    /** The copy of the file that the game was read from. */
    static String game(String sha256) {
        return "game-" + shortened(sha256) + ".data";
    }

    /** The table that the run found in that file. */
    static String table(String sha256) {
        return "table-" + shortened(sha256) + ".data";
    }

    private static String shortened(String sha256) {
        return sha256.replaceAll("[^0-9a-f]", "").replaceFirst("(.{12}).*", "$1");
    }

    static boolean isTable(String name) {
        return name.matches("table-[0-9a-f]{12}\\.data");
    }

    static String learner(int iteration, int place) {
        return String.format(Locale.ROOT, "policies/learner-%04d-%d.safetensors", iteration, place);
    }

    static String policy(int player, int member) {
        return String.format(Locale.ROOT, "policies/player%d-%04d.safetensors", player, member);
    }

    static String inherited(int player, int member) {
        return policy(player, member).replace("policies", INHERITED);
    }

    static boolean isGame(String name) {
        return name.matches("game-.*\\.data");
    }

    /** Whether a name at the top of the folder is the run's own. */
    static boolean isOwn(String name) {
        return TOP.contains(name)
                || isGame(name)
                || isTable(name)
                || NetworkFile.isCopy(name)
                || List.of(
                                LOCK,
                                DAMAGED,
                                INHERITED,
                                "balance.json",
                                "balance-training.json",
                                "styles.json",
                                "styles-checkpoint.zip")
                        .contains(name);
    }

    /** Refuses a link or a device in the place of one of the run's files: it would lead outside the folder. */
    static void requireContained(Path folder) {
        for (Path top : Disk.list(folder)) {
            if (isOwn(String.valueOf(top.getFileName()))) {
                requirePlain(top);
                Disk.list(top).forEach(RunLayout::requirePlain);
            }
        }
    }

    private static void requirePlain(Path file) {
        // In this order, a file that a live run renames meanwhile counts as plain.
        if (Files.isSymbolicLink(file)
                || (Files.exists(file)
                        && !Files.isRegularFile(file)
                        && !Files.isDirectory(file)
                        && Files.exists(file))) {
            throw new BadInputException(file
                    + ": this is a link or a device, and a run reads only plain "
                    + "files in its own folder; put a copy in its place");
        }
    }
}
