/** Internal. Checks a game against the contract of its interface, by seeded random play. */
@NullMarked
package dev.gamescape.env.conformance;

import org.jspecify.annotations.NullMarked;
