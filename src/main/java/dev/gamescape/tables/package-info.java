/**
 * Internal. What all readers of files share: rows of cells, numbers, names, limits, and the report of how a file was
 * read. A file is only ever data: nothing in it is run.
 */
@NullMarked
package dev.gamescape.tables;

import org.jspecify.annotations.NullMarked;
