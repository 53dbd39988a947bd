/** Internal. Puts the parts together as the settings say, to train a run or to measure it. */
@NullMarked
package dev.gamescape.run.train;

import org.jspecify.annotations.NullMarked;
