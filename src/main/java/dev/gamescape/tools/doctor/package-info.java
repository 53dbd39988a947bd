/** Internal. Checks that a device computes rightly, and how fast. */
@NullMarked
package dev.gamescape.tools.doctor;

import org.jspecify.annotations.NullMarked;
