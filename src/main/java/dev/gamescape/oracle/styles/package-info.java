/** Internal. Trains policies that play differently and about equally well, from sampled episodes alone. */
@NullMarked
package dev.gamescape.oracle.styles;

import org.jspecify.annotations.NullMarked;
