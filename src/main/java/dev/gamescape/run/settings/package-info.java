/** Internal. Every setting of a run: its range, its default, and how recipes, files and flags set it. */
@NullMarked
package dev.gamescape.run.settings;

import org.jspecify.annotations.NullMarked;
