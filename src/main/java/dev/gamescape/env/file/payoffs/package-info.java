/** Internal. From outcomes to a payoff table: pooling, placeholders, missing cells and resampling. */
@NullMarked
package dev.gamescape.env.file.payoffs;

import org.jspecify.annotations.NullMarked;
