package dev.gamescape.engine;

import ai.djl.Device;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDArray;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.WorkFailedException;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The device that a run computes on. For the CPU, the engine starts only when the first tensor is needed. */
public final class Backend {
    private static final int CPU = -1;

    static {
        Tracking.optOut();
    }

    private final int gpu;
    private final @Nullable Obstacle whyNotCuda;

    private Backend(int gpu, @Nullable Obstacle whyNotCuda) {
        this.gpu = gpu;
        this.whyNotCuda = whyNotCuda;
    }

    /** The device asked for. Only {@code auto} ever moves to the CPU, and its {@link #description} then says why. */
    public static Backend choose(DeviceRequest request) {
        Obstacle obstacle = null;
        if (request.kind() != DeviceRequest.Kind.CPU) {
            obstacle = tryCuda(CudaProbe.examine(), request.gpu()).orElse(null);
            if (obstacle == null) {
                return new Backend(request.gpu(), null);
            }
            if (request.kind() == DeviceRequest.Kind.CUDA) {
                throw new BadInputException("CUDA cannot be used: " + obstacle.message()
                        + ". See cuda-setup.md, or train with --device cpu");
            }
        }
        inInstalledTorch().ifPresent(broken -> {
            throw new BadInputException(broken.message());
        });
        return new Backend(CPU, obstacle);
    }

    public static Backend cpu() {
        return choose(new DeviceRequest(DeviceRequest.Kind.CPU, 0));
    }

    /** Starts the engine for CUDA, if the facts allow, and computes on this GPU. Returns what stood in the way. */
    public static Optional<Obstacle> tryCuda(CudaFacts facts, int gpu) {
        return facts.obstacle(gpu).or(Torch::startForCuda).or(new Backend(gpu, null)::selfTest);
    }

    /** Starts the engine and computes on the CPU. Returns what stood in the way. */
    public static Optional<Obstacle> tryCpu() {
        return inInstalledTorch().or(new Backend(CPU, null)::selfTest);
    }

    private static Optional<Obstacle> inInstalledTorch() {
        return Optional.ofNullable(InstalledTorch.fromEnvironment()).flatMap(InstalledTorch::obstacle);
    }

    private Optional<Obstacle> selfTest() {
        String remedy = gpu == CPU ? "check that DJL's cache folder can be written" : "see if nvidia-smi shows it free";
        try (Tensors tensors = open()) {
            NDArray matrix = tensors.upload(new float[] {1, 2, 3, 4}, 2, 2);
            return Arrays.equals(tensors.read(matrix.matMul(matrix)), new float[] {7, 10, 15, 22})
                    ? Optional.empty()
                    : Optional.of(new Obstacle(name() + " multiplies wrongly", remedy));
        } catch (EngineException | WorkFailedException e) {
            return Optional.of(new Obstacle(name() + " cannot compute (" + Torch.rootCause(e) + ")", remedy));
        }
    }

    /** A new scope for tensors on this device, to be used and closed by the calling thread. */
    public Tensors open() {
        return new Tensors(Torch.engine().newBaseManager(gpu == CPU ? Device.cpu() : Device.gpu(gpu)));
    }

    /** {@code cpu} or {@code cuda:N}. */
    public String name() {
        return gpu == CPU ? "cpu" : "cuda:" + gpu;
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
                        ? "the device is out of memory; free some, or resume with another --device"
                        : "the engine failed: " + cause);
    }
}
