package dev.gamescape.rl.ppo;

import ai.djl.ndarray.NDArray;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NetworkInputs;

/** A loss on some rows whose inputs are on the device. */
public interface Loss {
    NetworkInputs inputs();

    /** The loss as a scalar. */
    NDArray of(Network.Output output);
}
