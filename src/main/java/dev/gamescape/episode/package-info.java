/** Internal. Batches of live episodes, wherever their rules run. */
@NullMarked
package dev.gamescape.episode;

import org.jspecify.annotations.NullMarked;
