package dev.gamescape.nn.device;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Platform;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Text;
import dev.gamescape.base.Version;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/**
 * Gamescape's own JNI library for one installed PyTorch, which is compiled on first use and kept in DJL's cache. DJL's
 * prebuilt one fits only {@link Torch#VERSION}: with a later PyTorch it loads, and then misreads every tensor.
 *
 * @param libraries PyTorch's lib folder
 * @param version as PyTorch states it
 */
record Bindings(Path libraries, String version) {
    static final String REMEDY = "install g++ 10 or later (or name a compiler in CXX) and a torch from PyPI, or use "
            + "torch " + Torch.VERSION + " or DJL's own download, which need no compiler";

    /** The build copies the JDK's two headers into the jar, since a trimmed Java runtime has none. */
    private static final List<String> SOURCES = List.of("bindings.cpp", "marshalling.h", "jni.h", "linux/jni_md.h");

    /** With the last, a symbol that PyTorch lacks fails the load, and cannot end the process at its first call. */
    private static final List<String> FLAGS =
            List.of("-std=c++20", "-O1", "-w", "-shared", "-fPIC", "-Wl,-z,defs", "-Wl,-z,now");

    /** Why there is no library yet and none can be compiled, as far as can be told without trying. */
    Optional<String> obstacle() {
        if (!Platform.isLinux()) {
            return Optional.of("they can be compiled only on Linux");
        }
        if (Files.exists(library())) {
            return Optional.empty();
        }
        if (!Files.exists(headers().resolve("ATen/ATen.h"))) {
            return Optional.of("its headers are not in " + headers());
        }
        String compiler = compiler().get(0);
        return ProcessSettings.folders(System.getenv().getOrDefault("PATH", ".")).stream()
                        .anyMatch(folder -> Files.isExecutable(folder.resolve(compiler)))
                ? Optional.empty()
                : Optional.of("the C++ compiler " + compiler + " was not found");
    }

    /** The name under which DJL looks for the library, with a checksum of our source and of this build of PyTorch. */
    String flavour() {
        String sources = SOURCES.subList(0, 2).stream()
                .map(name -> Text.resource(Bindings.class, name))
                .collect(Collectors.joining());
        long size = libraries.resolve("libtorch_cpu.so").toFile().length();
        UUID checksum = UUID.nameUUIDFromBytes((sources + FLAGS + version + size).getBytes(UTF_8));
        return "bindings-for-" + version.replaceAll("[^\\w.+]", "_") + "-" + checksum;
    }

    Path library() {
        return DjlCache.folderOf(flavour()).resolve(Version.of("djl") + "-libdjl_torch.so");
    }

    /** Compiles the library, unless it is there. It appears whole or not at all. Returns what went wrong. */
    Optional<DeviceProblem> compile() {
        Path library = library();
        if (Files.exists(library)) {
            return Optional.empty();
        }
        Path folder = Objects.requireNonNull(library.getParent());
        // Also in a library or on an executor: nobody should wait for this without knowing.
        System.err.println("Compiling bindings for PyTorch " + version + ", once, in about half a minute");
        File scratch = folder.resolve("build-" + UUID.randomUUID()).toFile();
        try {
            for (String name : SOURCES) {
                FileUtils.write(new File(scratch, name), Text.resource(Bindings.class, name), UTF_8);
            }
            Path log = folder.resolve("compiler.log");
            if (run(scratch, log) != 0) {
                return DeviceProblem.of(
                        "the bindings do not compile against PyTorch " + version + " (" + firstError(log)
                                + "; all is in " + log + ")",
                        REMEDY);
            }
            Files.move(scratch.toPath().resolve("bindings.so"), library, StandardCopyOption.ATOMIC_MOVE);
            return Optional.empty();
        } catch (IOException e) {
            return DeviceProblem.of(
                    "the bindings cannot be built in " + folder + " (" + Disk.cause(e) + ")",
                    "name a folder that can be written in ENGINE_CACHE_DIR");
        } finally {
            FileUtils.deleteQuietly(scratch);
        }
    }

    private int run(File scratch, Path log) throws IOException {
        List<String> command = new ArrayList<>(compiler());
        command.addAll(FLAGS);
        command.addAll(List.of("bindings.cpp", "-o", "bindings.so", "-I.", "-Ilinux", "-I" + headers()));
        command.addAll(List.of("-L" + libraries, "-ltorch_cpu", "-lc10"));
        Process compiler = new ProcessBuilder(command)
                .directory(scratch)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            return compiler.waitFor();
        } catch (InterruptedException e) {
            compiler.descendants().forEach(ProcessHandle::destroy);
            compiler.destroy();
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private static String firstError(Path log) throws IOException {
        List<String> lines = new String(Files.readAllBytes(log), UTF_8).lines().toList();
        return Stream.concat(lines.stream().filter(line -> line.matches(".*(error|undefined ref).*")), lines.stream())
                .findFirst()
                .map(Text::printable)
                .orElse("the compiler gave no reason");
    }

    private Path headers() {
        return libraries.resolveSibling("include");
    }

    /** As make reads CXX, which may be a command with arguments. */
    private static List<String> compiler() {
        return List.of(Objects.requireNonNullElse(ProcessSettings.get("CXX"), "g++")
                .strip()
                .split(" +", -1));
    }
}
