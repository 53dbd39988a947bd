/**
 * The rules of a two-player game. This is Gamescape's public Java surface: later releases keep code written against it
 * working. Every other package is internal.
 */
@NullMarked
package dev.gamescape.game;

import org.jspecify.annotations.NullMarked;
