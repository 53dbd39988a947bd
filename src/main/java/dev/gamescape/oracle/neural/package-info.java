/** Internal. Trains one response to a mixture of opponents, from sampled episodes alone. */
@NullMarked
package dev.gamescape.oracle.neural;

import org.jspecify.annotations.NullMarked;
