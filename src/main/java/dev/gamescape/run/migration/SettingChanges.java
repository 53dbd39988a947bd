package dev.gamescape.run.migration;

import dev.gamescape.run.migration.SettingChange.Removed;
import dev.gamescape.run.migration.SettingChange.Renamed;
import java.util.List;

/** How the settings have changed since format 4. The changes apply in this order. */
final class SettingChanges {
    static final List<SettingChange> SINCE_FORMAT_4 = List.of(
            new Renamed("oracle.lambda", "oracle.gaeLambda"),
            new Renamed("oracle.cooling", "oracle.finalEntropyFraction"),
            new Renamed("oracle.coolingIterations", "oracle.entropyDecayIterations"),
            new Renamed("oracle.warmStart", "oracle.initialLogitScale"),
            new Renamed("search.rate", "search.stepSize"),
            new Renamed("search.scatter", "search.initialStd"),
            new Renamed("diversity.focus", "diversity.metaStrategyWeighting"),
            new Renamed("meta.share", "meta.maxEpisodeRatio"),
            new Removed("table.version", 3, "a table is read by today's rules, and table.literal=true is version 2"),
            new Removed("oracle.critic", "own", "the critic now sees only its player's own observation"));

    private SettingChanges() {}
}
