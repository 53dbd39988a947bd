package dev.gamescape.cli;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.gamescape.engine.Backend;
import dev.gamescape.engine.CudaFacts;
import dev.gamescape.engine.CudaProbe;
import dev.gamescape.engine.InstalledTorch;
import dev.gamescape.engine.Obstacle;
import dev.gamescape.engine.Torch;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code gamescape doctor}. */
@Command(
        name = "doctor",
        description = "List the devices, and what keeps one from being used.",
        footer = {
            "",
            "Each device that seems usable is tried. With a GPU, the first try may download PyTorch's CUDA build.",
            "The exit code is 1 only if no device works."
        })
final class DoctorCommand implements Callable<Integer> {
    @Mixin
    Output output;

    private record Finding(
            String name,
            boolean usable,
            @Nullable String cause,
            @Nullable String remedy) {
        static Finding of(String name, Optional<Obstacle> obstacle) {
            return obstacle.map(found -> new Finding(name, false, found.cause(), found.remedy()))
                    .orElse(new Finding(name, true, null, null));
        }
    }

    private record Report(
            String java,
            String platform,
            int cores,
            String pytorch,
            @JsonProperty("cuda_runtime") @Nullable String cudaRuntime,
            List<Finding> devices,
            @Nullable String auto) {}

    @Override
    public Integer call() {
        Report report = examine();
        List<String> lines = new ArrayList<>();
        lines.add(Format.line("Java", report.java() + " on " + report.platform() + ", " + report.cores() + " cores"));
        lines.add(Format.line("PyTorch", report.pytorch()));
        lines.add(Format.line("CUDA runtime", Objects.toString(report.cudaRuntime(), "none")));
        for (Finding device : report.devices()) {
            lines.add(Format.line(device.name(), device.usable() ? "works" : "cannot be used: " + device.cause()));
            if (!device.usable()) {
                lines.add(Format.line("", device.remedy() + " (see cuda-setup.md)"));
            }
        }
        lines.add(Format.line("auto", report.auto() == null ? "finds no device" : "takes " + report.auto()));
        output.result(report, lines);
        return report.auto() == null ? Failures.WORK_FAILED : 0;
    }

    /** CUDA comes first: its build of PyTorch also serves the CPU, and the CPU's build serves nothing else. */
    private static Report examine() {
        CudaFacts facts = CudaProbe.examine();
        CudaFacts.CudaRuntime runtime = facts.runtime();
        int gpus = runtime == null ? 0 : runtime.gpus();
        List<Finding> devices = new ArrayList<>();
        for (int gpu = 0; gpu < Math.max(1, gpus); gpu++) {
            devices.add(Finding.of(gpus == 0 ? "cuda" : "cuda:" + gpu, Backend.tryCuda(facts, gpu)));
        }
        Finding cpu = Finding.of("cpu", Backend.tryCpu());
        devices.add(cpu);
        InstalledTorch installed = facts.installed();
        return new Report(
                Runtime.version().toString(),
                facts.platform(),
                Runtime.getRuntime().availableProcessors(),
                Torch.VERSION + (installed == null ? ", DJL's own build" : ", from " + installed.path()),
                runtime == null ? null : runtime.versionName(),
                devices,
                Stream.of(devices.get(0), cpu)
                        .filter(Finding::usable)
                        .map(Finding::name)
                        .findFirst()
                        .orElse(null));
    }
}
