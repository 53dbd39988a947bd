/** Internal. Opens whatever a user names as a game, and runs no code that they have not allowed. */
@NullMarked
package dev.gamescape.env.loading;

import org.jspecify.annotations.NullMarked;
