/** Internal. How diverse a population is, judged by its rows of the payoff table. */
@NullMarked
package dev.gamescape.psro.diversity;

import org.jspecify.annotations.NullMarked;
