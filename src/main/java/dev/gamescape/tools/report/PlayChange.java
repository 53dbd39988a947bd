package dev.gamescape.tools.report;

import dev.gamescape.base.Numbers;
import dev.gamescape.behaviour.Profiler;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.solver.Profile;
import dev.gamescape.tools.report.Finding.Tone;
import dev.gamescape.tools.report.Finding.Topic;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How play changed in a run that took over the members of an earlier version of its game. That version may be gone, so
 * the earlier mixture plays today's game too.
 *
 * @param before what the earlier mixture of each population does
 * @param after what the run's own does
 */
public record PlayChange(Finding finding, List<ActionUse> before, List<ActionUse> after) {
    private static final int EPISODES = 400;
    private static final Duration AFTER_TRAINING = Duration.ofSeconds(5);

    /** A smaller change of a rate, or of a mean relative to its size, is not worth a sentence. */
    private static final double MIN_CHANGE = 0.1;

    private static final int MAX_IN_HEADLINE = 2;
    private static final int MAX_IN_DETAIL = 6;

    private record Change(String name, Estimate before, Estimate after) {
        double gap() {
            return after.mean() - before.mean();
        }

        boolean exceeds(double least) {
            return after.minus(before).size().isClearlyPositive() && Math.abs(gap()) >= least;
        }

        String words(DoubleFunction<String> number) {
            return name + " " + number.apply(after.mean()) + " (was " + number.apply(before.mean()) + ")";
        }
    }

    /** For the end of a training, which has the game open. Empty unless the run began with a patch. */
    public static Optional<PlayChange> of(StoredRun run, LoadedGame game, Resources resources) {
        if (!run.inheritsStaleTable() || game.episodes(resources.workers()).isEmpty()) {
            return Optional.empty();
        }
        TrainedRun<?> trained = TrainedRun.of(run, game, Backend.cpu(), resources);
        return of(run, new Players(trained, new RunTable(run), resources.workers()), AFTER_TRAINING);
    }

    static Optional<PlayChange> of(StoredRun run, Players players, Duration time) {
        if (!run.inheritsStaleTable()) {
            return Optional.empty();
        }
        Profile earlier =
                run.initialPopulation((bytes, player) -> 0).orElseThrow().mixture();
        Profiler profiler = new Profiler(
                players.source(),
                Stream.of(earlier, players.table().mixture())
                        .map(mixture -> new Profiler.Match(players.seats(mixture), 1))
                        .toList());
        if (profiler.play(EPISODES, Playtester.SEED, players.after(time)) < Estimate.MIN_EPISODES) {
            Finding unknown = new Finding(
                    Topic.PATCH,
                    Tone.UNKNOWN,
                    "Cannot tell",
                    "Too few episodes were played; report --time gives more.");
            return Optional.of(new PlayChange(unknown, List.of(), List.of()));
        }
        List<ActionUse> before = players.actions(profiler, 0);
        List<ActionUse> after = players.actions(profiler, 1);
        Finding finding = finding(before, after, MemberNames.of(players.table(), players.words()::seat));
        return Optional.of(new PlayChange(finding.and(keptPicks(before, after)), before, after));
    }

    /** A learner that has dropped a pick hardly tries it again, so its habit says little about the new rules. */
    private static String keptPicks(List<ActionUse> before, List<ActionUse> after) {
        List<String> earlier = fixedPicks(before);
        return fixedPicks(after).stream()
                .filter(earlier::contains)
                .findFirst()
                .map(pick -> pick + " is still taken in almost every game. That may be only a habit from before the "
                        + "patch; the balance command tries every pick.")
                .orElse("");
    }

    private static List<String> fixedPicks(List<ActionUse> seats) {
        return seats.stream()
                .flatMap(ActionUse::options)
                .filter(option -> option.pick() && option.rate().mean() >= Plan.NEARLY_ALWAYS)
                .map(ActionUse.Option::label)
                .toList();
    }

    private static Finding finding(List<ActionUse> before, List<ActionUse> after, MemberNames names) {
        List<Change> rates = changes(before, after, names, PlayChange::rates)
                .filter(change -> change.exceeds(MIN_CHANGE))
                .sorted(Comparator.comparingDouble(change -> -Math.abs(change.gap())))
                .toList();
        List<Change> means = changes(before, after, names, use -> use.measures().stream())
                .filter(change ->
                        change.exceeds(MIN_CHANGE * Math.abs(change.before().mean())))
                .toList();
        if (rates.isEmpty() && means.isEmpty()) {
            return new Finding(
                    Topic.PATCH,
                    Tone.NEUTRAL,
                    "Play has hardly changed",
                    "No option's rate has clearly moved by 10 points from that of the mixture before the patch.");
        }
        List<Change> named = rates.isEmpty() ? means : rates;
        String headline = Stream.of(moved(named, 1, "more "), moved(named, -1, "less "))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(", and "));
        return new Finding(
                Topic.PATCH,
                Tone.NEUTRAL,
                "Now " + headline,
                (sentence("Of the times that an option can be chosen, the mixture now takes ", rates, Numbers::percent)
                                + sentence("The means are now ", means, Numbers::rounded))
                        + "The earlier figures are those of the earlier mixture, in today's game.");
    }

    private static Stream<ActionUse.Measure> rates(ActionUse use) {
        return use.options()
                .filter(option -> option.chances() >= Estimate.MIN_EPISODES)
                .map(option -> new ActionUse.Measure(option.label(), option.rate()));
    }

    private static Stream<Change> changes(
            List<ActionUse> before,
            List<ActionUse> after,
            MemberNames names,
            Function<ActionUse, Stream<ActionUse.Measure>> measures) {
        return IntStream.range(0, after.size()).boxed().flatMap(player -> {
            Map<String, Estimate> earlier = new HashMap<>();
            measures.apply(before.get(player)).forEach(old -> earlier.put(old.name(), old.value()));
            return measures.apply(after.get(player))
                    .map(now -> new Change(
                            names.inSeat(now.name(), player),
                            earlier.getOrDefault(now.name(), now.value()),
                            now.value()));
        });
    }

    private static Optional<String> moved(List<Change> changes, int sign, String word) {
        List<Change> own = changes.stream()
                .filter(change -> sign * change.gap() > 0)
                .limit(MAX_IN_HEADLINE)
                .toList();
        return own.isEmpty()
                ? Optional.empty()
                : Optional.of(word + PlayFindings.listed(own, MAX_IN_HEADLINE, Change::name));
    }

    private static String sentence(String start, List<Change> changes, DoubleFunction<String> number) {
        return changes.isEmpty()
                ? ""
                : start + PlayFindings.listed(changes, MAX_IN_DETAIL, change -> change.words(number)) + ". ";
    }
}
