/** Internal. A person against a trained mixture, in the terminal. */
@NullMarked
package dev.gamescape.tools.play;

import org.jspecify.annotations.NullMarked;
