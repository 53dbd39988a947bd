/** Internal. Plays episodes in bulk, on a compiled tree or on the rules themselves. */
@NullMarked
package dev.gamescape.rl.rollout;

import org.jspecify.annotations.NullMarked;
