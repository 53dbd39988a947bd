/** Internal. Equilibria and rankings of a payoff table. */
@NullMarked
package dev.gamescape.solver;

import org.jspecify.annotations.NullMarked;
