/** Internal. The meta-game, and the loop that grows it. It works with policies of any type. */
@NullMarked
package dev.gamescape.psro;

import org.jspecify.annotations.NullMarked;
