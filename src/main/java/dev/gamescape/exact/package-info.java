/** Internal. Exact values and best responses on a compiled tree. They judge a run, and never train it. */
@NullMarked
package dev.gamescape.exact;

import org.jspecify.annotations.NullMarked;
