/** Internal. Neural policies: their shape, their weights on the host and on the device, and their files. */
@NullMarked
package dev.gamescape.policy;

import org.jspecify.annotations.NullMarked;
