/** Internal. Runs methods side by side over several seeds, and sums them up. */
@NullMarked
package dev.gamescape.tools.compare;

import org.jspecify.annotations.NullMarked;
