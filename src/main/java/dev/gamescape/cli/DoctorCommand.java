package dev.gamescape.cli;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import dev.gamescape.base.Version;
import dev.gamescape.base.Workers;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.CudaFacts;
import dev.gamescape.nn.device.CudaKernels;
import dev.gamescape.nn.device.DeviceProblem;
import dev.gamescape.nn.device.DeviceRequest;
import dev.gamescape.nn.device.InstalledTorch;
import dev.gamescape.nn.device.NvidiaDriver;
import dev.gamescape.nn.device.Torch;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.tools.doctor.DeviceParityCheck;
import dev.gamescape.tools.doctor.Hardware;
import dev.gamescape.tools.doctor.SpeedCheck;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gamescape doctor}. */
@Command(
        name = "doctor",
        description = "List the devices, and what keeps one from being used.",
        footer = {
            "",
            "A device works if a PPO update of each kind of network and loss, on two threads at once,",
            "gives the CPU's result. Nothing is downloaded.",
            "The exit code is 1 only if no device works."
        })
final class DoctorCommand implements Callable<Integer> {
    private static final double SECONDS_PER_GAME = 8;

    @Option(
            names = "--benchmark",
            description = "Also train for a minute on each device, and write a file of the results.")
    boolean benchmark;

    @Option(names = "--to", paramLabel = "FILE", description = "That file; gamescape-benchmark.json by default.")
    @Nullable
    Path to;

    @Option(
            names = "--python",
            paramLabel = "PATH",
            description = "The Python interpreter whose torch a GPU uses; python3 by default.")
    @Nullable
    String python;

    @Mixin
    Output output;

    private record Finding(
            String name,
            boolean usable,
            @Nullable String cause,
            @Nullable String remedy,

            @JsonInclude(JsonInclude.Include.NON_NULL) @JsonProperty("episodes_per_second") @Nullable
            SpeedCheck speed,

            @JsonInclude(JsonInclude.Include.NON_NULL) @JsonProperty("difference_from_cpu") @Nullable
            Double difference,

            @JsonInclude(JsonInclude.Include.NON_NULL) @JsonProperty("difference_in_bfloat16") @Nullable
            Double roundedDifference) {

        static Finding unusable(String name, DeviceProblem problem, @Nullable Double difference) {
            return new Finding(name, false, problem.cause(), problem.remedy(), null, difference, null);
        }

        List<String> lines() {
            if (!usable) {
                return List.of(
                        Format.line(name, "cannot be used: " + cause),
                        Format.line("", remedy + " (see cuda-setup.md)"));
            }
            List<String> lines = new ArrayList<>(List.of(Format.line(name, "works")));
            if (speed != null) {
                lines.add(Format.line(
                        "",
                        Format.count(speed.leduc()) + " episodes/s on Leduc, " + Format.count(speed.goofspiel())
                                + " on Goofspiel 13 with a wide network, " + Format.count(speed.connectFour())
                                + " on connect four"));
            }
            if (difference != null) {
                lines.add(Format.line("", "agrees with the CPU to within " + Format.number(difference)));
            }
            if (roundedDifference != null) {
                lines.add(Format.line("", "and to within " + Format.number(roundedDifference) + " in bfloat16"));
            }
            return lines;
        }
    }

    private record Report(
            String java,
            String platform,
            int cores,
            String pytorch,
            @JsonProperty("cuda_driver") @Nullable String cudaDriver,
            @JsonProperty("cuda_runtime") @Nullable String cudaRuntime,
            List<Finding> devices,
            @Nullable String auto) {}

    @Override
    public Integer call() {
        if (to != null && !benchmark) {
            throw new BadInputException("--to names the file of --benchmark; add that flag");
        }
        Path file = Objects.requireNonNullElse(to, Path.of("gamescape-benchmark.json"));
        if (benchmark) {
            StoredRun.requireWritable(file);
        }
        Report report = examine();
        List<String> lines = new ArrayList<>();
        lines.add(Format.line("Java", report.java() + " on " + report.platform() + ", " + report.cores() + " cores"));
        lines.add(Format.line("PyTorch", report.pytorch()));
        lines.add(Format.line("Driver", report.cudaDriver() == null ? "none" : "for CUDA " + report.cudaDriver()));
        lines.add(Format.line("CUDA runtime", Objects.toString(report.cudaRuntime(), "none")));
        report.devices().forEach(device -> lines.addAll(device.lines()));
        lines.add(Format.line("auto", report.auto() == null ? "finds no device" : "takes " + report.auto()));
        output.result(report, lines);
        if (benchmark) {
            Map<String, Object> fields = new LinkedHashMap<>(Map.of("gamescape", Version.current()));
            fields.putAll(Json.fields(Hardware.examine()));
            fields.putAll(Json.fields(report));
            Disk.write(file, Json.indented(fields) + "\n");
            output.err().println("Wrote " + file + ". It may name the path of your PyTorch; nothing has been sent.");
        }
        return report.devices().stream().anyMatch(Finding::usable) ? 0 : Failures.WORK_FAILED;
    }

    private Finding finding(String name, Optional<DeviceProblem> problem) {
        if (problem.isPresent()) {
            return Finding.unusable(name, problem.get(), null);
        }
        Backend backend = Backend.choose(DeviceRequest.parse(name), python);
        DeviceParityCheck check = during(DeviceParityCheck.THREADS, workers -> DeviceParityCheck.of(backend, workers));
        Double difference = name.equals("cpu") || !Double.isFinite(check.difference()) ? null : check.difference();
        if (check.problem().isPresent()) {
            return Finding.unusable(name, check.problem().get(), difference);
        }
        Double roundedDifference = null;
        if (backend.kernels() == CudaKernels.BFLOAT16) {
            DeviceParityCheck rounded =
                    during(DeviceParityCheck.THREADS, workers -> DeviceParityCheck.inBfloat16(backend, workers));
            if (rounded.problem().isPresent()) {
                return Finding.unusable(name, rounded.problem().get(), difference);
            }
            roundedDifference = rounded.difference();
        }
        SpeedCheck speed = null;
        if (benchmark) {
            output.err().println("Training on " + name + "...");
            speed = during(
                    Runtime.getRuntime().availableProcessors(),
                    workers -> SpeedCheck.of(backend, workers, SECONDS_PER_GAME));
        }
        return new Finding(name, true, null, null, speed, difference, roundedDifference);
    }

    private static <T> T during(int threads, Function<Workers, T> work) {
        try (Workers workers = new Workers(threads)) {
            return Interruption.during(workers, () -> {}, () -> work.apply(workers));
        }
    }

    /** CUDA comes first: its build of PyTorch also serves the CPU, and the CPU's build serves nothing else. */
    private Report examine() {
        if (python != null) {
            Torch.fallBackOn(python);
        }
        CudaFacts facts = CudaFacts.examine(python);
        NvidiaDriver driver = facts.driver();
        int gpus = facts.gpus();
        List<Finding> devices = new ArrayList<>();
        Map<String, Optional<DeviceProblem>> tried = new LinkedHashMap<>();
        for (int gpu = 0; gpu < Math.max(1, gpus); gpu++) {
            tried.put(gpus == 0 ? "cuda" : "cuda:" + gpu, Backend.tryCuda(facts, gpu));
        }
        tried.put("cpu", Backend.tryCpu());
        tried.forEach((name, problem) -> devices.add(finding(name, problem)));
        InstalledTorch installed = Torch.chosen();
        return new Report(
                Runtime.version().toString(),
                facts.platform(),
                Runtime.getRuntime().availableProcessors(),
                installed == null
                        ? Torch.VERSION + ", DJL's own build"
                        : installed.version() + ", from " + installed.origin(),
                driver == null ? null : driver.versionName(),
                facts.runtime(),
                devices,
                // A run makes only the first, short test of a device.
                tried.entrySet().stream()
                        .filter(device -> device.getValue().isEmpty())
                        .map(Map.Entry::getKey)
                        .findFirst()
                        .orElse(null));
    }
}
