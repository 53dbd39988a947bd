/** Internal. The games that come with Gamescape, and how they are named. */
@NullMarked
package dev.gamescape.builtin;

import org.jspecify.annotations.NullMarked;
