/**
 * Trains populations from Java, and puts them to use. Start with {@link dev.gamescape.api.Trainer} and
 * {@link dev.gamescape.api.Population}. Everything here is safe across threads, and prints nothing.
 */
@NullMarked
package dev.gamescape.api;

import org.jspecify.annotations.NullMarked;
