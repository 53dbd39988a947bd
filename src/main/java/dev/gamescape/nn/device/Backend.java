package dev.gamescape.nn.device;

import static java.util.Objects.requireNonNull;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDArray;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.WorkFailedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The devices that a run computes on. For the CPU, the engine starts only when the first tensor is needed. */
public final class Backend {
    static {
        Tracking.optOut();
    }

    /** Empty for the CPU. */
    private final List<Integer> gpus;

    private final BatchLimits batchLimits;
    private final DeviceBalancer balancer;
    private final @Nullable DeviceProblem whyNotCuda;

    private Backend(List<Integer> gpus, BatchLimits batchLimits, @Nullable DeviceProblem whyNotCuda) {
        this.gpus = gpus;
        this.batchLimits = batchLimits;
        this.whyNotCuda = whyNotCuda;
        balancer = new DeviceBalancer(Math.max(1, gpus.size()));
    }

    private Backend(List<Integer> gpus) {
        this(gpus, gpus.isEmpty() ? BatchLimits.CPU : BatchLimits.CUDA, null);
    }

    /** The device asked for. Only {@code auto} ever moves to the CPU, and its {@link #description} then says why. */
    public static Backend choose(DeviceRequest request) {
        DeviceProblem problem = null;
        if (request.kind() != DeviceRequest.Kind.CPU) {
            CudaFacts facts = CudaProbe.examine();
            List<Integer> usable = new ArrayList<>();
            for (int gpu : request.among(facts.gpus())) {
                Optional<DeviceProblem> found = tryCuda(facts, gpu);
                if (found.isEmpty()) {
                    usable.add(gpu);
                }
                problem = problem == null ? found.orElse(null) : problem;
            }
            if (!usable.isEmpty()) {
                return new Backend(usable);
            }
            if (request.kind() == DeviceRequest.Kind.CUDA) {
                throw new BadInputException("CUDA cannot be used: "
                        + requireNonNull(problem).message() + ". See cuda-setup.md, or train with --device cpu");
            }
        }
        inInstalledTorch().ifPresent(broken -> {
            throw new BadInputException(broken.message());
        });
        return new Backend(List.of(), BatchLimits.CPU, problem);
    }

    public static Backend cpu() {
        return choose(DeviceRequest.parse("cpu"));
    }

    /** Starts the engine for CUDA, if the facts allow, and computes on this GPU. Returns what stood in the way. */
    public static Optional<DeviceProblem> tryCuda(CudaFacts facts, int gpu) {
        return facts.problem(gpu).or(Torch::startForCuda).or(new Backend(List.of(gpu))::selfTest);
    }

    /** Starts the engine and computes on the CPU. Returns what stood in the way. */
    public static Optional<DeviceProblem> tryCpu() {
        return inInstalledTorch().or(new Backend(List.of())::selfTest);
    }

    private static Optional<DeviceProblem> inInstalledTorch() {
        return Optional.ofNullable(InstalledTorch.fromEnvironment()).flatMap(InstalledTorch::problem);
    }

    private Optional<DeviceProblem> selfTest() {
        String remedy =
                gpus.isEmpty() ? "check that DJL's cache folder can be written" : "see if nvidia-smi shows it free";
        try (Tensors tensors = open()) {
            NDArray matrix = tensors.upload(new float[] {1, 2, 3, 4}, 2, 2);
            return Arrays.equals(tensors.read(matrix.matMul(matrix)), new float[] {7, 10, 15, 22})
                    ? Optional.empty()
                    : Optional.of(new DeviceProblem(name() + " multiplies wrongly", remedy));
        } catch (EngineException | WorkFailedException e) {
            return Optional.of(new DeviceProblem(name() + " cannot compute (" + Torch.rootCause(e) + ")", remedy));
        }
    }

    /** A new scope for tensors on the device with the fewest open, to be closed by the calling thread. */
    public Tensors open() {
        Engine engine = Torch.engine();
        int place = balancer.take();
        Device device = gpus.isEmpty() ? Device.cpu() : Device.gpu(gpus.get(place));
        return new Tensors(engine.newBaseManager(device), () -> balancer.release(place));
    }

    public BatchLimits batchLimits() {
        return batchLimits;
    }

    /** The same devices, given their work in other portions. */
    public Backend with(BatchLimits other) {
        return new Backend(gpus, other, whyNotCuda);
    }

    /** {@code cpu}, or {@code cuda:N} for each GPU, with commas between. */
    public String name() {
        return gpus.isEmpty() ? "cpu" : gpus.stream().map(gpu -> "cuda:" + gpu).collect(Collectors.joining(","));
    }

    public String description() {
        return whyNotCuda == null ? name() : name() + " (no CUDA: " + whyNotCuda.cause() + ")";
    }

    /** An error of the engine's, in one line and with advice where there is any. */
    public static Optional<String> explain(Throwable thrown) {
        if (!(thrown instanceof EngineException)) {
            return Optional.empty();
        }
        String cause = Torch.rootCause(thrown);
        return Optional.of(
                cause.contains("out of memory")
                        ? "the device is out of memory, and the last checkpoint is whole. Resume with fewer --threads "
                                + "or another --device, or free some memory; a new run needs less with fewer "
                                + "oracle.episodes or a narrower network.hidden"
                        : "the engine failed: " + cause);
    }
}
