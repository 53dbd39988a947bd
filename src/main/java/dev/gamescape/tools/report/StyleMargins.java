package dev.gamescape.tools.report;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import dev.gamescape.run.store.StoredRun;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which of a run's styles kept their margin. */
record StyleMargins(Map<Seated, Boolean> kept) {
    private static final int MAX_BYTES = 1 << 24;

    static StyleMargins of(StoredRun run) {
        Path file = run.folder().resolve("styles.json");
        Map<Seated, Boolean> kept = new HashMap<>();
        try {
            Json.read(Disk.read(file, MAX_BYTES), JsonNode.class)
                    .path("styles")
                    .forEach(style -> kept.put(
                            new Seated(
                                    style.path("player").asInt(),
                                    style.path("member").asInt()),
                            style.path("within_margin").isBoolean()
                                    ? style.path("within_margin").asBoolean()
                                    : null));
        } catch (BadInputException noStylesOrDamaged) {
            return new StyleMargins(Map.of());
        }
        return new StyleMargins(kept);
    }

    @Nullable
    Boolean of(Seated member) {
        return kept.get(member);
    }
}
