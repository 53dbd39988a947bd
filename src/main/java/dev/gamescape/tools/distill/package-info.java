/** Internal. Turns a run into one with a single network per population. */
@NullMarked
package dev.gamescape.tools.distill;

import org.jspecify.annotations.NullMarked;
