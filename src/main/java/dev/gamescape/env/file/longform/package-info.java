/** Internal. Tables with a result in each row: the roles of their columns, and the outcome of a row. */
@NullMarked
package dev.gamescape.env.file.longform;

import org.jspecify.annotations.NullMarked;
