package dev.gamescape.nn.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.gamescape.nn.device.CudaFacts.DjlBuild;
import dev.gamescape.testing.Processes;
import dev.gamescape.testing.Python;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** How a machine is judged. .ci/cuda-wheel does the same with PyTorch's real libraries. */
class CudaSetupTest {
    private static final String LINUX = "linux-x86_64";
    private static final NvidiaDriver DRIVER = new NvidiaDriver(12_020, 0, "no error", 2);
    private static final InstalledTorch PIP = torch(true, "2.7.1+cu126", "12.6");
    private static final InstalledTorch NONE = InstalledTorch.absent("python3");

    @TempDir
    Path folder;

    private static InstalledTorch torch(boolean hasCuda, String version, String cuda) {
        return new InstalledTorch("python3", Path.of("lib"), hasCuda, version, cuda, null);
    }

    private static InstalledTorch uncompilable(String version) {
        return new InstalledTorch("python3", Path.of("lib"), true, version, "12.8", "no g++");
    }

    private static CudaFacts withDriver(String platform, NvidiaDriver driver) {
        return new CudaFacts(platform, driver, null, PIP, DjlBuild.OFFLINE, Map.of());
    }

    private static CudaFacts withPython(InstalledTorch python, DjlBuild build) {
        return new CudaFacts(LINUX, DRIVER, null, python, build, Map.of());
    }

    private static CudaFacts withVariable(String name, String value) {
        return new CudaFacts(LINUX, DRIVER, null, PIP, DjlBuild.OFFLINE, Map.of(name, value));
    }

    private static Optional<DeviceProblem> problem(CudaFacts facts, int gpu, boolean mayDownload) {
        return facts.hardwareProblem(gpu).or(() -> facts.torchProblem(mayDownload));
    }

    static Stream<Arguments> machines() {
        return Stream.of(
                arguments(withDriver("osx-aarch64", null), "no CUDA bindings for osx"),
                arguments(withDriver("win-x86_64", null), "no NVIDIA driver"),
                arguments(withDriver(LINUX, new NvidiaDriver(11_080, 0, "", 1)), "too old: it supports CUDA 11.8"),
                arguments(withDriver(LINUX, new NvidiaDriver(12_080, 100, "", 0)), "sees no GPU"),
                arguments(withDriver(LINUX, new NvidiaDriver(0, 34, "", 0)), "toolkit's stub"),
                arguments(withDriver(LINUX, new NvidiaDriver(12_080, 803, "bad", 0)), "error 803 (bad)"),
                arguments(withVariable("PYTORCH_FLAVOR", "cu126"), "PYTORCH_FLAVOR is \"cu126\""),
                arguments(withVariable("PYTORCH_FLAVOR", ""), "PYTORCH_FLAVOR is \"\""),
                arguments(withVariable("PYTORCH_VERSION", "2.5.1"), "PYTORCH_VERSION is \"2.5.1\""),
                arguments(withVariable("PYTORCH_LIBRARY_PATH", ""), "set, but empty"),
                arguments(withPython(NONE, DjlBuild.OFFLINE), "python3 has no PyTorch"),
                arguments(withPython(torch(false, "2.7.1+cpu", null), DjlBuild.OFFLINE), "without CUDA"),
                arguments(withPython(torch(true, "2.7.0", "12.6"), DjlBuild.OFFLINE), "has PyTorch 2.7.0"),
                arguments(withPython(torch(true, "1.13.1", "12.1"), DjlBuild.OFFLINE), "needs 2.7.1 or later"),
                arguments(
                        withPython(torch(true, "2.16.0+cu130", "13.0"), DjlBuild.OFFLINE),
                        "for CUDA 13.0, and the NVIDIA driver supports CUDA 12.2"),
                arguments(withPython(uncompilable("2.7.10"), DjlBuild.OFFLINE), "to be compiled, but no g++"),
                arguments(withPython(torch(true, "2.7.1+cu118", "11.8"), DjlBuild.OFFLINE), "for CUDA 11.8"),
                arguments(
                        new CudaFacts(LINUX, DRIVER, InstalledTorch.absent("the path"), PIP, DjlBuild.CACHED, Map.of()),
                        "the path has no PyTorch"));
    }

    @ParameterizedTest
    @MethodSource("machines")
    void eachWayForCudaToFailHasItsOwnCause(CudaFacts facts, String cause) {
        assertThat(problem(facts, 0, true).orElseThrow().cause()).contains(cause);
    }

    @Test
    void pipsTorchServesEveryGpuOfADriverForAnyCuda12() {
        CudaFacts facts = withPython(PIP, DjlBuild.CACHED);

        assertThat(facts.installed()).isEqualTo(PIP);
        assertThat(problem(facts, 1, false)).isEmpty();
        assertThat(problem(facts, 2, false).orElseThrow().cause()).isEqualTo("there is no GPU 2");
    }

    @ParameterizedTest
    @CsvSource({"2.7.1+cu126, 12.6", "2.10.0+cu128, 12.8", "2.16.0+cu130, 13.0", "3.0.0, 13.2"})
    void everyTorchFromDjlsOnServesADriverForCuda13(String version, String cuda) {
        InstalledTorch torch = torch(true, version, cuda);
        NvidiaDriver driver = new NvidiaDriver(13_000, 0, "no error", 1);
        CudaFacts facts = new CudaFacts(LINUX, driver, null, torch, DjlBuild.CACHED, Map.of());

        assertThat(facts.installed()).isEqualTo(torch);
        assertThat(torch.fitsDjl()).isEqualTo(version.startsWith("2.7.1"));
    }

    @Test
    void djlsOwnVersionNeedsNoCompiler() {
        assertThat(problem(withPython(uncompilable("2.7.1+cu128"), DjlBuild.OFFLINE), 0, false))
                .isEmpty();
    }

    @Test
    void anUnfitTorchGivesWayToDjlsBuildWhichIsDownloadedOnlyOnRequest() {
        InstalledTorch unfit = uncompilable("2.8.0");

        assertThat(withPython(unfit, DjlBuild.CACHED).installed()).isNull();
        assertThat(problem(withPython(unfit, DjlBuild.CACHED), 0, false)).isEmpty();
        assertThat(problem(withPython(unfit, DjlBuild.DOWNLOADABLE), 0, true)).isEmpty();
        assertThat(problem(withPython(unfit, DjlBuild.DOWNLOADABLE), 0, false)
                        .orElseThrow()
                        .message())
                .contains("2.8.0", "install g++", "--device cuda");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            version.py    | __version__ = '2.7.1+cu126'~cuda: Optional[str] = '12.6' | 2.7.1+cu126    | 12.6
            version.py    | debug = False~__version__ = '2.7.1'~cuda = '12.9'        | 2.7.1          | 12.9
            version.py    | __version__ = '2.7.1a0+gite2d'~cuda = None               | 2.7.1a0+gite2d |
            build-version | 2.7.1+cu128~                                             | 2.7.1+cu128    | 12.8
            other         | nothing                                                  | unknown        |
            """)
    void anInstalledTorchIsKnownByItsFiles(String file, String text, String version, String cuda) throws IOException {
        Path lib = Files.createDirectory(folder.resolve("lib"));
        assertThat(InstalledTorch.at("it", lib).problem("").orElseThrow().cause())
                .isEqualTo("it has no PyTorch");
        Path library = Files.createFile(lib.resolve(System.mapLibraryName("torch")));
        Files.createFile(lib.resolve(System.mapLibraryName("torch_cuda")));
        Files.writeString(folder.resolve(file), text.replace('~', '\n'));

        InstalledTorch found = InstalledTorch.at("it", lib);
        assertThat(found)
                .isEqualTo(new InstalledTorch("it", lib, true, version, cuda, found.obstacle()))
                .isEqualTo(InstalledTorch.at("it", library));
        // It has no headers, and DJL's bindings must never meet a PyTorch that may be another.
        assertThat(found.problemForCuda(DRIVER, "").isPresent()).isEqualTo(version.equals("unknown"));
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void anInterpretersTorchIsFoundWithoutRunningItOrAnythingInTheCurrentFolder() throws Exception {
        Python.require("sys");
        Path lib = Files.createDirectories(folder.resolve("site packages/torch/lib"));
        Files.createFile(lib.resolve(System.mapLibraryName("torch")));
        Files.writeString(lib.resolveSibling("__init__.py"), "raise SystemExit(1)");
        Files.writeString(folder.resolve("torch.py"), "raise SystemExit(1)");
        Files.writeString(folder.resolve("importlib.py"), "raise SystemExit(1)");
        Path python = Files.writeString(folder.resolve("python"), """
                #!/bin/sh
                interpreter=$('%s' -c 'import sys; print(sys.executable)')
                cd "$(dirname "$0")" && echo a greeting && PYTHONPATH="$PWD/site packages" exec "$interpreter" "$@"
                """.formatted(Python.PATH));
        assertThat(python.toFile().setExecutable(true)).isTrue();

        assertThat(PythonTorch.find(python.toString()).folder()).isEqualTo(lib);
        assertThat(PythonTorch.find(folder.resolve("none").toString())
                        .problem("")
                        .orElseThrow()
                        .cause())
                .contains("does not start");
    }

    @Test
    void aGpuWithoutKernelsIsToldWhichBuildHasThem() {
        assertThat(SelfTest.remedy("cuda:0", "CUDA error: no kernel image is available for execution on the device"))
                .contains("CUDA 12.8");
    }

    /** DJL is offline in that process, and so refuses before it opens a connection. */
    @Test
    void aDownloadIsAnnouncedAndAFolderOfBindingsIsNotTakenForIt() throws Exception {
        Path build = folder.resolve("pytorch/2.7.1-cu128-" + DjlCache.platform());
        Files.createFile(Files.createDirectories(build).resolve("0.36.0-libdjl_torch.so"));
        ProcessBuilder builder = new ProcessBuilder(Processes.java(Download.class.getName()));
        builder.environment().keySet().removeIf(name -> name.startsWith("PYTORCH_"));
        builder.environment()
                .putAll(Map.of(
                        "OPT_OUT_TRACKING", "true", "DJL_OFFLINE", "true", "ENGINE_CACHE_DIR", folder.toString()));

        try (Processes processes = new Processes(folder)) {
            assertThat(processes.ended(processes.start(builder), 0))
                    .containsSubsequence(
                            "cached: false",
                            "Downloading PyTorch for CUDA, several gigabytes, into " + build,
                            "python3 has no PyTorch",
                            "could not be downloaded",
                            "Offline mode",
                            "left set: []");
        }
        assertThat(build).doesNotExist();
    }

    /** Starts the engine as if a download were possible. */
    static final class Download {
        public static void main(String[] arguments) {
            System.err.println("cached: " + DjlCache.hasCudaBuild());
            System.err.println(Torch.startForCuda(withPython(NONE, DjlBuild.DOWNLOADABLE), true));
            System.err.println("left set: "
                    + System.getProperties().stringPropertyNames().stream()
                            .filter(name -> name.matches("(PYTORCH_|slf4j|ai\\.djl).*"))
                            .toList());
        }
    }
}
