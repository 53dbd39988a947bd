package dev.gamescape.tools.doctor;

import static java.util.Objects.requireNonNull;

import ai.djl.engine.EngineException;
import dev.gamescape.base.Workers;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.CudaKernels;
import dev.gamescape.nn.device.DeviceProblem;
import dev.gamescape.nn.device.Torch;
import dev.gamescape.solver.Vectors;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;

/**
 * Whether a device trains as the CPU does. Each {@link TrialUpdate} runs on two threads at once, as two responses do.
 *
 * @param difference the largest in any result, as a share of that result's norm
 */
public record DeviceParityCheck(double difference, Optional<DeviceProblem> problem) {
    public static final int THREADS = 2;

    /** Float32 sums in another order differ by far less, and a wrong operation by far more. */
    private static final double TOLERANCE = 0.01;

    /**
     * For bfloat16, and for TF32, to which cuDNN rounds under DJL's own bindings. Either switches ReLUs that are near
     * zero, which in so small a batch moves a gradient by a tenth.
     */
    static final double ROUNDED_TOLERANCE = 0.3;

    private static final String REMEDY = "update the driver or reinstall PyTorch, and report it if it stays";

    /** In float32, which shows that every operation is right. The workers need at least {@link #THREADS} threads. */
    public static DeviceParityCheck of(Backend device, Workers workers) {
        return ofAll(TrialUpdate.all(), device.inFloat32(), workers);
    }

    /** For the networks that a device with bfloat16 rounds to it. */
    public static DeviceParityCheck inBfloat16(Backend device, Workers workers) {
        return ofAll(TrialUpdate.rounded(), device, workers);
    }

    private static DeviceParityCheck ofAll(List<TrialUpdate> trials, Backend device, Workers workers) {
        double max = 0;
        for (TrialUpdate trial : trials) {
            DeviceParityCheck check = of(trial, device, workers);
            if (check.problem.isPresent()) {
                return check;
            }
            max = Math.max(max, check.difference);
        }
        return new DeviceParityCheck(max, Optional.empty());
    }

    static DeviceParityCheck of(TrialUpdate trial, Backend device, Workers workers) {
        List<Map<String, double[]>> found;
        CountDownLatch ready = new CountDownLatch(THREADS);
        try {
            found = workers.map(THREADS, thread -> {
                awaitOthers(ready, workers);
                return trial.run(device, workers);
            });
        } catch (EngineException | ArithmeticException e) {
            return new DeviceParityCheck(
                    Double.NaN,
                    DeviceProblem.of("an update of " + trial.name() + " fails (" + Torch.rootCause(e) + ")", REMEDY));
        }
        boolean convolves = !trial.input().learner().architecture().isPerceptron();
        boolean rounds =
                device.kernels() == CudaKernels.BFLOAT16 || (device.isCuda() && device.kernels() == null && convolves);
        return compare(trial, found, trial.run(Backend.cpu(), workers), rounds ? ROUNDED_TOLERANCE : TOLERANCE);
    }

    private static void awaitOthers(CountDownLatch ready, Workers workers) {
        ready.countDown();
        while (ready.getCount() > 0) {
            workers.throwIfCancelled();
            Thread.onSpinWait();
        }
    }

    static DeviceParityCheck compare(
            TrialUpdate trial, List<Map<String, double[]>> found, Map<String, double[]> cpu, double tolerance) {
        // These were computed without the engine, and so check the CPU as well.
        cpu.put(TrialUpdate.DISTRIBUTIONS, trial.distributionsInJava());
        double max = 0;
        for (Map<String, double[]> results : found) {
            for (Map.Entry<String, double[]> result : results.entrySet()) {
                double difference = difference(result.getValue(), requireNonNull(cpu.get(result.getKey())));
                if (Double.isNaN(difference) || difference > tolerance) {
                    String cause = String.format(
                            Locale.ROOT,
                            "in an update of %s, the error in %s is %.3g of the CPU's result",
                            trial.name(),
                            result.getKey(),
                            difference);
                    return new DeviceParityCheck(difference, DeviceProblem.of(cause, REMEDY));
                }
                max = Math.max(max, difference);
            }
        }
        return new DeviceParityCheck(max, Optional.empty());
    }

    static double difference(double[] found, double[] expected) {
        double[] error = Vectors.of(expected.length, i -> found[i] - expected[i]);
        double squaredError = Vectors.dot(error, error);
        return squaredError == 0 ? 0 : Math.sqrt(squaredError / Vectors.dot(expected, expected));
    }
}
