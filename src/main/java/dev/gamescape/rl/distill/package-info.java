/** Internal. Fits one network to the play of a mixture. */
@NullMarked
package dev.gamescape.rl.distill;

import org.jspecify.annotations.NullMarked;
