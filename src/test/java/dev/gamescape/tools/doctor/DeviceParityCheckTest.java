package dev.gamescape.tools.doctor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.spy;

import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDArray;
import dev.gamescape.base.Workers;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.BatchLimits;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.ParameterBlock;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class DeviceParityCheckTest {
    private static final List<TrialUpdate> TRIALS = TrialUpdate.all();

    @AutoClose
    private final Workers workers = new Workers(DeviceParityCheck.THREADS);

    static Stream<Named<TrialUpdate>> trials() {
        return TRIALS.stream().map(trial -> Named.of(trial.name(), trial));
    }

    /** The CPU, but autograd's results of this size pass through a fault. */
    private static Backend faulty(long size, UnaryOperator<NDArray> fault) {
        Backend backend = spy(Backend.cpu());
        doAnswer(open -> faulty((Tensors) open.callRealMethod(), size, fault))
                .when(backend)
                .open();
        return backend;
    }

    private static Tensors faulty(Tensors real, long size, UnaryOperator<NDArray> fault) {
        Tensors tensors = spy(real);
        doAnswer(call -> {
                    NDArray gradient = (NDArray) call.callRealMethod();
                    return gradient.size() == size ? fault.apply(gradient) : gradient;
                })
                .when(tensors)
                .gradient(any(), any(NDArray.class));
        return tensors;
    }

    private static int parameters(TrialUpdate trial) {
        return trial.input().learner().architecture().parameters();
    }

    private String cause(TrialUpdate trial, Backend device) {
        return DeviceParityCheck.of(trial, device, workers)
                .problem()
                .orElseThrow()
                .cause();
    }

    @Test
    void aDifferenceIsAShareOfTheResultsNorm() {
        assertThat(DeviceParityCheck.difference(new double[] {3, 5}, new double[] {3, 4}))
                .isCloseTo(0.2, within(1e-12));
        assertThat(DeviceParityCheck.difference(new double[] {0}, new double[] {0}))
                .isZero();
        assertThat(DeviceParityCheck.difference(new double[] {1e-9}, new double[] {0}))
                .isInfinite();
    }

    @Test
    void theCpuPassesWithAGpusBatchSizes() {
        DeviceParityCheck check = DeviceParityCheck.of(Backend.cpu().with(BatchLimits.CUDA), workers);

        assertThat(check.problem()).isEmpty();
        assertThat(check.difference()).isLessThan(1e-5);
    }

    @ParameterizedTest
    @MethodSource("trials")
    void aGradientThatMissesAnyOneTensorFails(TrialUpdate trial) {
        for (ParameterBlock block :
                trial.input().learner().architecture().layout().all()) {
            if (!block.name().startsWith("observation.")) {
                Backend device = faulty(parameters(trial), gradient -> {
                    gradient.split(new long[] {block.offset(), block.end()})
                            .get(1)
                            .muli(0);
                    return gradient;
                });

                assertThat(cause(trial, device)).contains(trial.name(), "the gradient of");
            }
        }
    }

    @Test
    void aGradientThatIsThreePercentTooLargeOrNotANumberFails() {
        TrialUpdate trial = TRIALS.get(0);

        assertThat(DeviceParityCheck.of(faulty(parameters(trial), gradient -> gradient.mul(1.03)), workers)
                        .problem()
                        .orElseThrow()
                        .cause())
                .contains("an MLP", "the gradient of layers.0.weight is 0.0300");
        assertThat(cause(trial, faulty(parameters(trial), gradient -> gradient.mul(Float.NaN))))
                .contains("NaN");
    }

    @Test
    void anErrorOfTheEngineIsAVerdictAndTwoThreadsTakePart() {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        Backend device = faulty(parameters(TRIALS.get(0)), gradient -> {
            threads.add(Thread.currentThread());
            throw new EngineException("CUDNN_STATUS_NOT_SUPPORTED");
        });

        assertThat(cause(TRIALS.get(0), device)).contains("an update of an MLP fails", "CUDNN_STATUS_NOT_SUPPORTED");
        assertThat(threads).hasSize(2);
    }

    /** TF32 keeps 10 bits of a significand. Dropping the rest of each weight's stands in for that. */
    @ParameterizedTest
    @MethodSource("trials")
    void theRoundingOfConvolutionsToTf32Passes(TrialUpdate trial) {
        FixedRollout exact = trial.input();
        TrialUpdate rounded = new TrialUpdate(
                trial.name(),
                new FixedRollout(
                        exact.rollout(), rounded(exact.behaviour()), rounded(exact.learner()), rounded(exact.magnet())),
                trial.maxGradientNorm());

        DeviceParityCheck check = DeviceParityCheck.compare(
                trial,
                List.of(rounded.run(Backend.cpu(), workers)),
                trial.run(Backend.cpu(), workers),
                DeviceParityCheck.ROUNDED_TOLERANCE);

        assertThat(check.problem()).isEmpty();
    }

    private static NeuralPolicy rounded(NeuralPolicy policy) {
        float[] parameters = policy.parameters();
        for (ParameterBlock block : policy.architecture().layout().all()) {
            for (int i = block.offset(); block.name().startsWith("convolutions.") && i < block.end(); i++) {
                parameters[i] = Float.intBitsToFloat(Float.floatToIntBits(parameters[i]) & -(1 << 13));
            }
        }
        return new NeuralPolicy(policy.architecture(), parameters);
    }
}
