/** Internal. The cluster on Apache Spark. A build for local use leaves this package out. */
@NullMarked
package dev.gamescape.run.cluster.spark;

import org.jspecify.annotations.NullMarked;
