/** The rules of a two-player game. This is public API: later releases keep code written against it working. */
@NullMarked
package dev.gamescape.game;

import org.jspecify.annotations.NullMarked;
