/** Internal. Reading a table from a file: its format, its form, and matrices. */
@NullMarked
package dev.gamescape.env.file.table;

import org.jspecify.annotations.NullMarked;
