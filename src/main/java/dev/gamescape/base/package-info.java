/** Internal. What every other package stands on: errors, seeds, threads and JSON. */
@NullMarked
package dev.gamescape.base;

import org.jspecify.annotations.NullMarked;
