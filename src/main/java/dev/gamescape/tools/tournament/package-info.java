/** Internal. Any policies against each other, with ratings. */
@NullMarked
package dev.gamescape.tools.tournament;

import org.jspecify.annotations.NullMarked;
