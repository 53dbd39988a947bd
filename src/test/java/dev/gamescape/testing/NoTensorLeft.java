package dev.gamescape.testing;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.ndarray.NDManager;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Fails any test that leaves a tensor alive. JUnit finds it through META-INF/services and applies it to all tests. */
public final class NoTensorLeft implements AfterEachCallback {
    /** Every tensor of the process, by DJL's own books: all managers descend from one. */
    public static int liveTensors() {
        NDManager root;
        try (Tensors tensors = Backend.cpu().open()) {
            root = tensors.upload(new float[] {0}).getManager().getParentManager();
        }
        return root.getManagedArrays().size();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        assertThat(liveTensors()).as("tensors left alive").isZero();
    }
}
