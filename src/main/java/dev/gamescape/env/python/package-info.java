/** Internal. Games that Python plays, in worker processes at the other end of pipes. */
@NullMarked
package dev.gamescape.env.python;

import org.jspecify.annotations.NullMarked;
