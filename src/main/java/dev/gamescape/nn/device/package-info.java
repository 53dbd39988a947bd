/** Internal. Starts DJL's PyTorch engine, chooses the device, and owns the tensors on it. */
@NullMarked
package dev.gamescape.nn.device;

import org.jspecify.annotations.NullMarked;
