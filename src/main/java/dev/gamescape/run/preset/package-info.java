/** Internal. The default settings for a game and a budget. */
@NullMarked
package dev.gamescape.run.preset;

import org.jspecify.annotations.NullMarked;
