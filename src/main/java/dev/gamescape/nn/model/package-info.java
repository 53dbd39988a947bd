/** Internal. Neural policies: their shape, their weights on the host and on the device, and their files. */
@NullMarked
package dev.gamescape.nn.model;

import org.jspecify.annotations.NullMarked;
