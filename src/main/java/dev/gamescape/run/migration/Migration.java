package dev.gamescape.run.migration;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gamescape.base.Json;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Brings the JSON files of a run up to today's format. Only a manifest states its format: a resumed run keeps its
 * earlier iterations' files as they are, so those are known by what they lack.
 */
public final class Migration {
    /** The format that this version writes. */
    public static final int FORMAT = 6;

    private Migration() {}

    /** {@code notices} hears a line for each way in which the run now trains otherwise. */
    public static byte[] manifest(byte[] file, Consumer<String> notices) {
        return changed(file, manifest -> {
            int format = manifest.path("format").asInt();
            if (format < FORMAT && manifest.path("settings").isObject()) {
                Map<String, Object> stored = Json.fields(manifest.get("settings"));
                manifest.putPOJO("settings", SettingsMigration.complete(stored, format, notices));
                if (format < 5) {
                    manifest.put("tableByPosition", SettingsMigration.readsByPosition(stored));
                }
                manifest.put("format", FORMAT);
            }
        });
    }

    /** Before format 4, a population was its initial policy and then responses, and no file said so. */
    public static byte[] iteration(byte[] file) {
        if (new String(file, ISO_8859_1).contains("\"role\":")) {
            return file;
        }
        return changed(
                file,
                iteration -> List.of("policies", "learners").forEach(list -> {
                    for (JsonNode policy : iteration.path(list)) {
                        if (policy instanceof ObjectNode fields) {
                            fields.put("role", policy.path("member").asInt() == 0 ? "initial" : "response");
                        }
                    }
                }));
    }

    /** Format 1 trained no players together and had no lagging actor, and formats 1 to 3 kept no logs of updates. */
    public static byte[] draft(byte[] file) {
        return changed(file, draft -> {
            addLists(draft.at("/stint/response"), "partners", "logs");
            addLists(draft.at("/stint/draft"), "actor", "partners");
        });
    }

    private static void addLists(JsonNode node, String... names) {
        for (String name : names) {
            if (node instanceof ObjectNode fields && !fields.hasNonNull(name)) {
                fields.putArray(name);
            }
        }
    }

    private static byte[] changed(byte[] file, Consumer<ObjectNode> change) {
        ObjectNode json = Json.read(file, ObjectNode.class);
        change.accept(json);
        return Json.compact(json).getBytes(UTF_8);
    }
}
