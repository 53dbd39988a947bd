/** Internal. A run's folder: checkpoints, metrics and the lock. docs/run-folder.md gives the format. */
@NullMarked
package dev.gamescape.run.store;

import org.jspecify.annotations.NullMarked;
