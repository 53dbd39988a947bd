/** Internal. Turns a run into one whose members are distinct styles of play. */
@NullMarked
package dev.gamescape.tools.styles;

import org.jspecify.annotations.NullMarked;
