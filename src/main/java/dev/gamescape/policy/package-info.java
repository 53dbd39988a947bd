/** Internal. Letting any policy act in live episodes, and holding its answers to the rules. */
@NullMarked
package dev.gamescape.policy;

import org.jspecify.annotations.NullMarked;
