/**
 * The parts of PSRO that a user can replace. This is public API: later releases keep code written against it working.
 */
@NullMarked
package dev.gamescape.method;

import org.jspecify.annotations.NullMarked;
