/** Internal. What training needs of a cluster, with no mention of which one. */
@NullMarked
package dev.gamescape.run.cluster;

import org.jspecify.annotations.NullMarked;
