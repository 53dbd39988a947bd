package dev.gamescape.run.migration;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gamescape.base.Json;
import java.util.Map;
import java.util.function.Consumer;

/** Brings the JSON files of a run up to today's format. */
public final class Migration {
    /** The format that this version writes. */
    public static final int FORMAT = 5;

    private Migration() {}

    /**
     * A manifest, changed in place. {@code notices} hears a line for each way in which the run now trains otherwise.
     */
    public static ObjectNode manifest(ObjectNode manifest, Consumer<String> notices) {
        if (manifest.path("format").asInt() < FORMAT
                && manifest.path("settings").isObject()) {
            Map<String, Object> stored = Json.fields(manifest.get("settings"));
            manifest.putPOJO("settings", SettingsMigration.complete(stored, notices));
            manifest.put("tableByPosition", SettingsMigration.readsByPosition(stored));
            manifest.put("format", FORMAT);
        }
        return manifest;
    }
}
