package dev.gamescape.nn.device;

import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDArray;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The first computation on a device, on one thread at a time. It shows that the device computes, and it makes the first
 * call of what PyTorch sets up lazily: cuBLAS, autograd's threads and its linear algebra library. If two threads make
 * the first call into the last of these at once, one fails with "lazy wrapper should be called at most once".
 */
final class SelfTest {
    private SelfTest() {}

    static synchronized Optional<DeviceProblem> of(Backend backend) {
        try (Tensors tensors = backend.open()) {
            NDArray matrix = tensors.upload(new float[] {1, 2, 3, 4}, 2, 2);
            // A product alone would pass on a GPU for which PyTorch has no kernels of its own.
            float[] polynomial = tensors.read(matrix.matMul(matrix).add(matrix));
            double[] gradient =
                    tensors.gradient(point -> point.reshape(2, 2).inverse().sum(), new double[] {2, 0, 0, 4});
            double[] expected = {-1 / 4.0, -1 / 8.0, -1 / 8.0, -1 / 16.0};
            boolean right = Arrays.equals(polynomial, new float[] {8, 12, 18, 26})
                    && IntStream.range(0, expected.length).allMatch(i -> Math.abs(gradient[i] - expected[i]) < 1e-12);
            return right
                    ? Optional.empty()
                    : DeviceProblem.of(backend.name() + " computes wrongly", remedy(backend.name(), ""));
        } catch (EngineException e) {
            String cause = Torch.rootCause(e);
            return DeviceProblem.of(backend.name() + " cannot compute (" + cause + ")", remedy(backend.name(), cause));
        }
    }

    static String remedy(String device, String cause) {
        if (device.equals("cpu")) {
            return Torch.REINSTALL;
        }
        if (cause.contains("no kernel image") || cause.contains("ARCH_MISMATCH")) {
            return "install a torch for CUDA 12.8 or later if the GPU is newer than an H100, "
                    + "and for CUDA 12.6 if it is older than a T4";
        }
        return "see whether nvidia-smi shows the GPU free";
    }
}
