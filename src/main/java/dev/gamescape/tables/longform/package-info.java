/** Internal. Tables with a result in each row: the roles of their columns, and the outcome of a row. */
@NullMarked
package dev.gamescape.tables.longform;

import org.jspecify.annotations.NullMarked;
