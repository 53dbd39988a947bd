package dev.gamescape.cli;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.oracle.styles.Strength;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.run.policy.PolicyNames;
import dev.gamescape.tools.styles.WeakenedRun;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import picocli.CommandLine.Option;

/** Who plays for a stored run: its mixture or, with DIR#NAME, one member, at full strength or below. */
final class StrengthFlag {
    @Option(
            names = "--strength",
            paramLabel = "S",
            description = "From 0, for random play, to 1, the default. The payoff against the run's mixture rises in "
                    + "proportion. DIR#NAME takes one style or member.")
    double strength = 1;

    /** What was measured; empty at full strength. */
    List<Strength> calibration = List.of();

    /** Loads the run as it is to play, and does some work on it. */
    <T> T with(RunArgument stored, PrintWriter err, Function<TrainedRun<?>, T> work) {
        if (!(strength >= 0 && strength <= 1)) {
            throw new BadInputException("--strength must be from 0 to 1, not " + strength);
        }
        PolicyNames.Stored named = PolicyNames.stored(stored.folder.toString());
        String member = named.member();
        return stored.withResources((backend, resources) -> {
            // A strength is measured against the mixture, which belongs to the game as it was.
            TrainedRun<?> whole = strength == 1
                    ? TrainedRun.ofPolicies(named.path(), backend, resources)
                    : TrainedRun.open(named.path(), backend, resources);
            TrainedRun<?> chosen = member == null ? whole : whole.playing(member, named.path());
            if (strength == 1) {
                return work.apply(chosen);
            }
            WeakenedRun weakened = WeakenedRun.of(chosen, whole, strength, backend, resources.workers());
            calibration = weakened.calibration();
            calibration.forEach(found -> err.println(line(found, whole.isShared())));
            return work.apply(weakened.run());
        });
    }

    private String line(Strength found, boolean shared) {
        return String.format(
                Locale.ROOT,
                "At strength %s %s scores %+.2f against the mixture, between %+.2f at 0 and %+.2f at 1.%s",
                strength,
                shared ? "it" : "the " + Text.ordinal(found.player()) + " player",
                found.value(),
                found.random(),
                found.full(),
                found.full() > found.random()
                        ? ""
                        : " It is no better than random, so its strength is not calibrated.");
    }
}
