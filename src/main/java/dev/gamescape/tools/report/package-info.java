/** Internal. Runs as one HTML page. */
@NullMarked
package dev.gamescape.tools.report;

import org.jspecify.annotations.NullMarked;
