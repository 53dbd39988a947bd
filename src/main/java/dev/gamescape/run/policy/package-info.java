/** Internal. Loading any policy by its name. */
@NullMarked
package dev.gamescape.run.policy;

import org.jspecify.annotations.NullMarked;
