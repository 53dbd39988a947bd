/** Internal. Describing how a policy plays, from played episodes, and naming it after that. */
@NullMarked
package dev.gamescape.behaviour;

import org.jspecify.annotations.NullMarked;
