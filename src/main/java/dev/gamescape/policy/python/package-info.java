/** Internal. Scripts and OpenSpiel's bots, which play in Python worker processes. */
@NullMarked
package dev.gamescape.policy.python;

import org.jspecify.annotations.NullMarked;
