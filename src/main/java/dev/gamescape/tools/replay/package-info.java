/** Internal. Recorded episodes, and the page that steps through them. */
@NullMarked
package dev.gamescape.tools.replay;

import org.jspecify.annotations.NullMarked;
