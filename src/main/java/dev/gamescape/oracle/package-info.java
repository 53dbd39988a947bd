/** Internal. Trains one response to a mixture of opponents, from sampled episodes alone. */
@NullMarked
package dev.gamescape.oracle;

import org.jspecify.annotations.NullMarked;
