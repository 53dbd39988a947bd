package dev.gamescape.nn.device;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gamescape.base.Shell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Asks a Python interpreter where its torch is. Nothing is imported from torch or from the current folder. */
final class PythonTorch {
    private static final int TIMEOUT_SECONDS = 30;
    private static final String MARK = "torch is at ";
    /** It has no double quotes, which Windows would drop. */
    private static final String SCRIPT = "import sys; sys.path[:] = [p for p in sys.path if p]; "
            + "import importlib.util; spec = importlib.util.find_spec('torch'); "
            + "spec and spec.origin and sys.stdout.buffer.write(('\\n" + MARK + "' + spec.origin + '\\n').encode())";

    private PythonTorch() {}

    /** The torch of this interpreter, or of the default one. */
    static InstalledTorch find(@Nullable String python) {
        String interpreter = python != null ? python : Shell.defaultPython();
        Process process;
        try {
            process = new ProcessBuilder(interpreter, "-c", SCRIPT)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException e) {
            return InstalledTorch.absent(interpreter + ", which does not start,");
        }
        try {
            process.getOutputStream().close();
            if (!process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS) || process.exitValue() != 0) {
                return InstalledTorch.absent(interpreter + ", which does not answer as Python 3,");
            }
            return new String(process.getInputStream().readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> line.startsWith(MARK))
                    .map(line -> Path.of(line.substring(MARK.length())).resolveSibling("lib"))
                    .map(folder -> InstalledTorch.at(interpreter, folder))
                    .findFirst()
                    .orElse(InstalledTorch.absent(interpreter));
        } catch (IOException e) {
            return InstalledTorch.absent(interpreter + ", whose answer cannot be read,");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            process.destroyForcibly();
        }
    }
}
