package dev.gamescape.cli;

import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.DeviceRequest;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.run.family.Resources;
import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The stored run that a command reads, and what it computes with. */
final class RunArgument {
    @Parameters(paramLabel = "DIR", description = "A run's folder. The run may still be training.")
    Path folder;

    @Option(names = "--game", paramLabel = "G", description = GameCode.RELOCATION_HELP)
    @Nullable
    String game;

    @Option(names = "--device", paramLabel = "D", description = "cpu (the default), auto, cuda or cuda:N.")
    String device = "cpu";

    @Mixin
    Threads threads;

    @Mixin
    GameCode code;

    /** Loads the run and does some work on it. */
    <T> T with(Function<TrainedRun<?>, T> work) {
        return withResources((backend, resources) -> work.apply(TrainedRun.open(folder, backend, resources)));
    }

    /** The same for work that loads the run itself. */
    <T> T withResources(BiFunction<Backend, Resources, T> work) {
        try (Resources resources = threads.start(code.loader().relocate(game), null)) {
            Backend backend = Backend.choose(DeviceRequest.parse(device), code.python);
            return Interruption.during(resources.workers(), () -> {}, () -> work.apply(backend, resources));
        }
    }
}
