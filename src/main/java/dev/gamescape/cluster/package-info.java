/** Internal. What training needs of a cluster, with no mention of which one. */
@NullMarked
package dev.gamescape.cluster;

import org.jspecify.annotations.NullMarked;
