package dev.gamescape.cli;

import dev.gamescape.base.Json;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command's result goes: to standard output, as text or as one JSON object. */
final class Output {
    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    @Option(names = "--json", description = "Print the result as one JSON object.")
    boolean json;

    /** Prints the fields, or else the lines that say the same. */
    void result(Object fields, List<String> lines) {

        (json ? List.of(Json.compact(fields)) : lines).forEach(out()::println);
    }

    /** For progress and notices. */
    PrintWriter err() {
        return command.commandLine().getErr();
    }

    PrintWriter out() {
        return command.commandLine().getOut();
    }
}
