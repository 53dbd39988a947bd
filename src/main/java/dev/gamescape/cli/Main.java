package dev.gamescape.cli;

import dev.gamescape.base.Version;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code gamescape} command. */
@Command(
        name = "gamescape",
        description = "Trains diverse populations of neural policies for competitive games.",
        subcommands = {
            TrainCommand.class,
            ResumeCommand.class,
            EvaluateCommand.class,
            TournamentCommand.class,
            CompareCommand.class,
            SolveCommand.class,
            ReportCommand.class,
            ReplayCommand.class,
            PlayCommand.class,
            DistillCommand.class,
            StylesCommand.class,
            BalanceCommand.class,
            ExportCommand.class,
            GamesCommand.class,
            RecipesCommand.class,
            SettingsCommand.class,
            CheckGameCommand.class,
            DoctorCommand.class,
            CompletionCommand.class
        },
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "",
            "Start with: gamescape train --game kuhn",
            "Exit codes: 0 done, 1 the work failed, 2 wrong call or bad input, 130 and 143 interrupted."
        })
public final class Main {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;

    private Main() {}

    /**
     * Runs a command, and ends the JVM with its exit code.
     *
     * @param arguments the command and its flags
     */
    public static void main(String[] arguments) {
        // With Spark there are two logging back ends, and SLF4J would warn of that.
        System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
        PrintWriter out = writer(System.out);
        // What a user's game or policy prints is no part of the result.
        System.setOut(System.err);
        Runtime.getRuntime().addShutdownHook(new Thread(Failures::reportForeignExit));
        System.exit(run(out, writer(System.err), arguments));
    }

    /**
     * Runs a command in this JVM.
     *
     * @param out receives the result
     * @param err receives progress, notices and errors
     * @param arguments the command and its flags
     * @return the exit code: 0 if done, 1 if the work failed, 2 for a wrong call or bad input
     */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine commandLine = new CommandLine(new Main()).setUsageHelpWidth(100);
        commandLine.getCommandSpec().version("gamescape " + Version.current());
        if (arguments.length == 0) {
            commandLine.usage(err);
            return Failures.BAD_INPUT;
        }
        return execute(commandLine, out, err, arguments);
    }

    static int execute(CommandLine commandLine, PrintWriter out, PrintWriter err, String... arguments) {
        commandLine
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setParameterExceptionHandler((wrongCall, given) -> Failures.report(wrongCall, err))
                .setExecutionExceptionHandler((thrown, command, parsed) -> Failures.report(thrown, err));
        try {
            return commandLine.execute(arguments);
        } catch (OutOfMemoryError e) {
            return Failures.report(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static PrintWriter writer(PrintStream stream) {
        return new PrintWriter(stream, true, StandardCharsets.UTF_8);
    }
}
