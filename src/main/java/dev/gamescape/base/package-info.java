/** Internal. What every other package uses: errors, seeds, threads and JSON. */
@NullMarked
package dev.gamescape.base;

import org.jspecify.annotations.NullMarked;
