package dev.gamescape.run.store;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import java.nio.file.Path;
import java.util.Map;

/**
 * Where the policies that a run's settings name were last found, and what they were read from. It is only data: a name
 * in it never runs unless the user allows that.
 *
 * @param sources by the name that the settings have
 */
public record ExternalPolicies(Map<String, Source> sources) {
    /**
     * One policy.
     *
     * @param name with any path in it relative to the run's folder
     * @param files the SHA-256 checksum of each, by its name
     */
    public record Source(String name, Map<String, String> files) {}

    /** Without a whole file nothing is known, and the settings' own names apply. */
    public static ExternalPolicies read(Path run) {
        try {
            return Checksums.readSealed(run.resolve(RunLayout.EXTERNAL_POLICIES), ExternalPolicies.class, file -> file);
        } catch (BadInputException missingOrDamaged) {
            return new ExternalPolicies(Map.of());
        }
    }

    public void write(Path run) {
        if (!sources.isEmpty()) {
            Disk.write(run.resolve(RunLayout.EXTERNAL_POLICIES), Checksums.sealed(this, Json::indented));
        }
    }
}
