/** Internal. Runs as one HTML page. */
@NullMarked
package dev.gamescape.report;

import org.jspecify.annotations.NullMarked;
