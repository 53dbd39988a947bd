/** Internal. Reading a table from a file: its format, its form, and matrices. */
@NullMarked
package dev.gamescape.tables.reading;

import org.jspecify.annotations.NullMarked;
