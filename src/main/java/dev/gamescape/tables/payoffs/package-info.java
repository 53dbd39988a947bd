/** Internal. From outcomes to a payoff table: pooling, placeholders, missing cells and resampling. */
@NullMarked
package dev.gamescape.tables.payoffs;

import org.jspecify.annotations.NullMarked;
