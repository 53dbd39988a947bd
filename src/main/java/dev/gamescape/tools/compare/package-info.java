/** Internal. Runs methods side by side over several seeds, and summarises them. */
@NullMarked
package dev.gamescape.tools.compare;

import org.jspecify.annotations.NullMarked;
