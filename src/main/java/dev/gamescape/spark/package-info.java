/** Internal. The cluster on Apache Spark. A build for local use leaves this package out. */
@NullMarked
package dev.gamescape.spark;

import org.jspecify.annotations.NullMarked;
