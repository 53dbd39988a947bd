/** Internal. The kinds of policy, and the components that a run's settings call for. */
@NullMarked
package dev.gamescape.run.family;

import org.jspecify.annotations.NullMarked;
