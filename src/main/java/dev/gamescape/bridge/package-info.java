/** Internal. Games that Python plays, in worker processes at the other end of pipes. */
@NullMarked
package dev.gamescape.bridge;

import org.jspecify.annotations.NullMarked;
