/** Internal. Batches of live episodes, wherever their rules run. */
@NullMarked
package dev.gamescape.env.batch;

import org.jspecify.annotations.NullMarked;
