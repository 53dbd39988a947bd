/** Internal. The games that come with Gamescape, and how any game is named and opened. */
@NullMarked
package dev.gamescape.env.builtin;

import org.jspecify.annotations.NullMarked;
