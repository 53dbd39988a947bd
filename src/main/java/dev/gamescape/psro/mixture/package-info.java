/** Internal. The least exploitable weights on a population, estimated from sampled episodes. */
@NullMarked
package dev.gamescape.psro.mixture;

import org.jspecify.annotations.NullMarked;
