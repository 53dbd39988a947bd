/**
 * Internal. Turns what a run of an earlier format stored into today's format, in memory, as its folder opens. No other
 * package knows an earlier format.
 */
@NullMarked
package dev.gamescape.run.migration;

import org.jspecify.annotations.NullMarked;
