/** Internal. Trains with each option forced, and measures the matchups between the options. */
@NullMarked
package dev.gamescape.tools.balance;

import org.jspecify.annotations.NullMarked;
