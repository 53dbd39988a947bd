package dev.gamescape.cli;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Spelling;
import dev.gamescape.base.Text;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.nn.device.Backend;
import java.io.PrintWriter;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Turns whatever stopped a command into one message and an exit code. */
final class Failures {
    static final int WORK_FAILED = 1;
    static final int BAD_INPUT = 2;
    private static final int INTERRUPTED = 130;

    private Failures() {}

    static int report(Throwable thrown, PrintWriter err) {
        Supervisor.failing();
        if (thrown instanceof CancellationException) {
            return INTERRUPTED;
        }
        if (thrown instanceof ParameterException wrongCall) {
            String command = wrongCall.getCommandLine().getCommandSpec().qualifiedName();
            err.println(describe(wrongCall) + " (see " + command + " --help)");
            return BAD_INPUT;
        }
        if (thrown instanceof BadInputException || thrown instanceof WorkFailedException) {
            err.println(thrown.getMessage());
            return thrown instanceof BadInputException ? BAD_INPUT : WORK_FAILED;
        }
        if (thrown instanceof OutOfMemoryError) {
            err.println("out of memory; give Java more, as with JAVA_OPTS=-Xmx16g, or use fewer oracle.episodes");
            return WORK_FAILED;
        }
        // Anything else is a fault in Gamescape, and its trace is what a report needs.
        Backend.explain(thrown).ifPresentOrElse(err::println, () -> thrown.printStackTrace(err));
        return WORK_FAILED;
    }

    /** While the JVM shuts down: fails the command if a user's code has called {@code System.exit}. */
    static void reportForeignExit() {
        Thread.getAllStackTraces().values().stream()
                .flatMap(frames -> Stream.of(frames)
                        .dropWhile(frame -> !frame.getClassName().equals(Runtime.class.getName())
                                || !frame.getMethodName().equals("exit"))
                        .filter(frame -> !frame.getClassName().startsWith("java."))
                        .limit(1))
                .filter(caller -> !caller.getClassName().startsWith(Failures.class.getPackageName() + "."))
                .forEach(caller -> {
                    Supervisor.failing();
                    System.err.println(Text.printable(caller + " called System.exit before the work was done"));
                    Runtime.getRuntime().halt(WORK_FAILED);
                });
    }

    private static @Nullable String describe(ParameterException wrongCall) {
        if (wrongCall instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            CommandSpec command = wrongCall.getCommandLine().getCommandSpec();
            String typed = unmatched.getUnmatched().get(0);
            if (typed.startsWith("-")) {
                return Spelling.unknown(
                                "option",
                                typed.split("=", -1)[0],
                                command.optionsMap().keySet())
                        .getMessage();
            }
            return command.subcommands().isEmpty()
                    ? "unexpected argument \"" + typed + "\""
                    : Spelling.unknown("command", typed, command.subcommands().keySet())
                            .getMessage();
        }
        return wrongCall.getMessage();
    }
}
