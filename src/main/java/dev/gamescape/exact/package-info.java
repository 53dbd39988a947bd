/** Internal. Exact values and best responses. They evaluate a run, and never reach a neural oracle. */
@NullMarked
package dev.gamescape.exact;

import org.jspecify.annotations.NullMarked;
