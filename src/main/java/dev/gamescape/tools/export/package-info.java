/** Internal. What leaves a run for other programs. */
@NullMarked
package dev.gamescape.tools.export;

import org.jspecify.annotations.NullMarked;
