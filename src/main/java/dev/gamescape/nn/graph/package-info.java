/**
 * Internal. A user's network: an ONNX file, compiled into a {@link Graph} that runs in plain Java and on the device.
 *
 * <p>The file is compiled for a batch of one row. So every shape is known, all arithmetic on shapes is done once, and
 * the rows of a batch cannot affect each other. On the device, the axes for rows and for stacked networks come before a
 * value's own. Whole numbers and booleans are held as float32, like everything else.
 */
@NullMarked
package dev.gamescape.nn.graph;

import org.jspecify.annotations.NullMarked;
