/** Internal. Oracles whose policies are plain vectors: mixed strategies, plans on a tree, and points in the plane. */
@NullMarked
package dev.gamescape.oracle.vector;

import org.jspecify.annotations.NullMarked;
