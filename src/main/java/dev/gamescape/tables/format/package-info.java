/** Internal. The syntax of each file format, which gives cells, nested values or a Gambit game. */
@NullMarked
package dev.gamescape.tables.format;

import org.jspecify.annotations.NullMarked;
