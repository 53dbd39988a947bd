/** Internal. Measures stored runs, and solves tables. */
@NullMarked
package dev.gamescape.run.evaluate;

import org.jspecify.annotations.NullMarked;
