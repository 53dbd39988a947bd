package dev.gamescape.engine;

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

    private final Portions portions;
    private final Rota rota;
    private final @Nullable Obstacle whyNotCuda;

    private Backend(List<Integer> gpus, Portions portions, @Nullable Obstacle whyNotCuda) {
        this.gpus = gpus;
        this.portions = portions;
        this.whyNotCuda = whyNotCuda;
        rota = new Rota(Math.max(1, gpus.size()));
    }

    private Backend(List<Integer> gpus) {
        this(gpus, gpus.isEmpty() ? Portions.CPU : Portions.CUDA, null);
    }

    /** The device asked for. Only {@code auto} ever moves to the CPU, and its {@link #description} then says why. */
    public static Backend choose(DeviceRequest request) {
        Obstacle obstacle = null;
        if (request.kind() != DeviceRequest.Kind.CPU) {
            CudaFacts facts = CudaProbe.examine();
            List<Integer> usable = new ArrayList<>();
            for (int gpu : request.among(facts.gpus())) {
                Optional<Obstacle> found = tryCuda(facts, gpu);
                if (found.isEmpty()) {
                    usable.add(gpu);
                }
                obstacle = obstacle == null ? found.orElse(null) : obstacle;
            }
            if (!usable.isEmpty()) {
                return new Backend(usable);
            }
            if (request.kind() == DeviceRequest.Kind.CUDA) {
                throw new BadInputException("CUDA cannot be used: "
                        + requireNonNull(obstacle).message() + ". See cuda-setup.md, or train with --device cpu");
            }
        }
        inInstalledTorch().ifPresent(broken -> {
            throw new BadInputException(broken.message());
        });
        return new Backend(List.of(), Portions.CPU, obstacle);
    }

    public static Backend cpu() {
        return choose(DeviceRequest.parse("cpu"));
    }

    /** Starts the engine for CUDA, if the facts allow, and computes on this GPU. Returns what stood in the way. */
    public static Optional<Obstacle> tryCuda(CudaFacts facts, int gpu) {
        return facts.obstacle(gpu).or(Torch::startForCuda).or(new Backend(List.of(gpu))::selfTest);
    }

    /** Starts the engine and computes on the CPU. Returns what stood in the way. */
    public static Optional<Obstacle> tryCpu() {
        return inInstalledTorch().or(new Backend(List.of())::selfTest);
    }

    private static Optional<Obstacle> inInstalledTorch() {
        return Optional.ofNullable(InstalledTorch.fromEnvironment()).flatMap(InstalledTorch::obstacle);
    }

    private Optional<Obstacle> selfTest() {
        String remedy =
                gpus.isEmpty() ? "check that DJL's cache folder can be written" : "see if nvidia-smi shows it free";
        try (Tensors tensors = open()) {
            NDArray matrix = tensors.upload(new float[] {1, 2, 3, 4}, 2, 2);
            return Arrays.equals(tensors.read(matrix.matMul(matrix)), new float[] {7, 10, 15, 22})
                    ? Optional.empty()
                    : Optional.of(new Obstacle(name() + " multiplies wrongly", remedy));
        } catch (EngineException | WorkFailedException e) {
            return Optional.of(new Obstacle(name() + " cannot compute (" + Torch.rootCause(e) + ")", remedy));
        }
    }

    /** A new scope for tensors on the device with the fewest open, to be closed by the calling thread. */
    public Tensors open() {
        Engine engine = Torch.engine();
        int place = rota.take();
        Device device = gpus.isEmpty() ? Device.cpu() : Device.gpu(gpus.get(place));
        return new Tensors(engine.newBaseManager(device), () -> rota.release(place));
    }

    public Portions portions() {
        return portions;
    }

    /** The same devices, given their work in other portions. */
    public Backend with(Portions other) {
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
