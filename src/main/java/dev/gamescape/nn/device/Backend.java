package dev.gamescape.nn.device;

import static java.util.Objects.requireNonNull;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The devices that a run computes on. For the CPU, the engine starts only when the first tensor is needed. */
public final class Backend {
    static {
        Tracking.optOut();
    }

    private static final String PRECISION = "GAMESCAPE_PRECISION";
    private static final List<String> PRECISIONS = List.of("auto", "float32");

    /** Empty for the CPU. */
    private final List<Integer> gpus;

    private final BatchLimits batchLimits;
    private final @Nullable CudaKernels kernels;
    private final DeviceBalancer balancer;
    private final @Nullable DeviceProblem whyNotCuda;

    private Backend(
            List<Integer> gpus,
            BatchLimits batchLimits,
            @Nullable CudaKernels kernels,
            @Nullable DeviceProblem whyNotCuda) {
        this.kernels = kernels;
        this.gpus = gpus;
        this.batchLimits = batchLimits;
        this.whyNotCuda = whyNotCuda;
        balancer = new DeviceBalancer(Math.max(1, gpus.size()));
    }

    private Backend(List<Integer> gpus) {
        this(gpus, gpus.isEmpty() ? BatchLimits.CPU : BatchLimits.CUDA, kernelsFor(gpus), null);
    }

    private static @Nullable CudaKernels kernelsFor(List<Integer> gpus) {
        if (gpus.isEmpty() || !TorchLoader.hasOwnBindings()) {
            return null;
        }
        String precision = Objects.requireNonNullElse(ProcessSettings.get(PRECISION), "auto");
        if (!PRECISIONS.contains(precision)) {
            throw Spelling.unknown(PRECISION, precision, PRECISIONS);
        }
        return precision.equals("auto") && gpus.stream().allMatch(NvidiaDriver::hasBfloat16)
                ? CudaKernels.BFLOAT16
                : CudaKernels.FLOAT32;
    }

    /**
     * The device asked for. Only {@code auto} ever moves to the CPU, and its {@link #description} then says why. Only
     * {@code cuda} ever downloads PyTorch.
     *
     * @param python the interpreter whose torch a GPU should use, or null for the default one
     */
    public static Backend choose(DeviceRequest request, @Nullable String python) {
        DeviceProblem problem = null;
        if (request.kind() != DeviceRequest.Kind.CPU) {
            boolean required = request.kind() == DeviceRequest.Kind.CUDA;
            CudaFacts facts = CudaFacts.examine(python);
            List<Integer> wanted = request.among(facts.gpus());
            problem = start(facts, wanted.get(0), required).orElse(null);
            List<Integer> usable = new ArrayList<>();
            for (int gpu : problem == null ? wanted : List.<Integer>of()) {
                Optional<DeviceProblem> found = SelfTest.of(new Backend(List.of(gpu)));
                if (found.isEmpty()) {
                    usable.add(gpu);
                }
                problem = problem == null ? found.orElse(null) : problem;
            }
            if (!usable.isEmpty()) {
                return new Backend(usable);
            }
            if (required) {
                throw new BadInputException("CUDA cannot be used: "
                        + requireNonNull(problem).message() + ". See cuda-setup.md, or train with --device cpu");
            }
        }
        inEnvironment().ifPresent(broken -> {
            throw new BadInputException(broken.message());
        });
        return new Backend(List.of(), BatchLimits.CPU, null, problem);
    }

    /** Refuses to go on, before any work is stored, where DJL's own PyTorch was left out and no other starts. */
    public Backend requiringTorch() {
        if (!TorchLoader.hasCpuBuild()) {
            Torch.startForCpu().ifPresent(problem -> {
                throw new BadInputException(problem.message());
            });
        }
        return this;
    }

    public static Backend cpu() {
        return choose(DeviceRequest.parse("cpu"), null);
    }

    private static Optional<DeviceProblem> start(CudaFacts facts, int gpu, boolean mayDownload) {
        return facts.hardwareProblem(gpu).or(() -> Torch.startForCuda(facts, mayDownload));
    }

    /** Starts the engine for CUDA, without a download, and computes on this GPU. Returns what stood in the way. */
    public static Optional<DeviceProblem> tryCuda(CudaFacts facts, int gpu) {
        return start(facts, gpu, false).or(() -> SelfTest.of(new Backend(List.of(gpu))));
    }

    /** Starts the engine and computes on the CPU. Returns what stood in the way. */
    public static Optional<DeviceProblem> tryCpu() {
        return inEnvironment().or(Torch::startForCpu).or(() -> SelfTest.of(new Backend(List.of())));
    }

    /** The variables of DJL's that would break the CPU too. */
    private static Optional<DeviceProblem> inEnvironment() {
        return Optional.ofNullable(InstalledTorch.fromEnvironment())
                .flatMap(named -> named.problem(CudaFacts.CORRECT_PATH))
                .or(() -> ProcessSettings.get("PYTORCH_VERSION") == null
                        ? Optional.empty()
                        : CudaFacts.overridden(System.getenv(), "PYTORCH_VERSION", Torch.VERSION));
    }

    /** A new scope for tensors on the device with the fewest open, to be closed by the calling thread. */
    public Tensors open() {
        Engine engine = Torch.engine();
        int index = balancer.take();
        Device device = gpus.isEmpty() ? Device.cpu() : Device.gpu(gpus.get(index));
        return new Tensors(engine.newBaseManager(device), batchLimits, kernels, () -> balancer.release(index));
    }

    public boolean isCuda() {
        return !gpus.isEmpty();
    }

    public BatchLimits batchLimits() {
        return batchLimits;
    }

    /** The same devices, with other limits on the size of a call. */
    public Backend with(BatchLimits other) {
        return new Backend(gpus, other, kernels, whyNotCuda);
    }

    /** The same devices with these kernels, which need our own bindings. */
    public Backend with(CudaKernels others) {
        return new Backend(gpus, batchLimits, others, whyNotCuda);
    }

    /** The same devices without bfloat16, for a measure that is called exact. */
    public Backend inFloat32() {
        return kernels == CudaKernels.BFLOAT16 ? with(CudaKernels.FLOAT32) : this;
    }

    /** Null on the CPU, and with DJL's own bindings. */
    public @Nullable CudaKernels kernels() {
        return kernels;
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
                cause.contains("out of memory") || cause.contains("ALLOC_FAILED")
                        ? "the device is out of memory, and the last checkpoint is intact. Resume with fewer --threads "
                                + "or another --device, or free some memory; a new run needs less with fewer "
                                + "oracle.episodes or a narrower network.hidden"
                        : "the engine failed: " + cause);
    }
}
