package dev.gamescape.tools.compare;

import dev.gamescape.run.settings.Settings;
import java.nio.file.Path;

/**
 * One ordinary run of a comparison.
 *
 * @param game the game's short name in the summary
 * @param variant the name of a method, or of one with settings of its own
 */
public record Job(String game, String variant, Settings settings, Path folder) {}
