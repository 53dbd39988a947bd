package dev.gamescape.tools.report;

import static dev.gamescape.base.Numbers.counted;
import static dev.gamescape.base.Numbers.percent;

import dev.gamescape.behaviour.Endings;
import dev.gamescape.behaviour.TraitNames;
import dev.gamescape.tools.report.ActionUse.Option;
import dev.gamescape.tools.report.Finding.Tone;
import dev.gamescape.tools.report.Finding.Topic;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The findings on what happens when the mixtures meet: the options that they take, and how their games end. */
record PlayFindings(Playtest playtest) {
    private static final int MAX_IN_HEADLINE = 3;
    private static final int MAX_IN_DETAIL = 6;

    /** A shorter game that often lasts as long as it can has run out of moves, as poker does, and not of time. */
    private static final int MIN_TIME_LIMIT = 20;

    /** The share of the episodes that reach a time limit, and the end of a sentence that says so. */
    private record Limit(double share, String words) {}

    /** An option of a seat. */
    private record Use(String name, Option option) {
        double rate() {
            return option.rate().mean();
        }
    }

    /** A run of balance forces the options that it compares, and another finding judges those. */
    private String allHaveTheirUse() {
        return playtest.names().table().balance().isPresent()
                ? "Apart from the options that were compared, no action is always or never taken"
                : "No option is always or never taken";
    }

    /** Empty where nothing was played, or the actions are continuous. */
    Optional<Finding> options() {
        List<ActionUse> seats = playtest.actions();
        List<Use> all = IntStream.range(0, seats.size())
                .boxed()
                .flatMap(player -> seats.get(player)
                        .options()
                        .filter(option -> option.chances() >= Estimate.MIN_EPISODES)
                        .map(option -> new Use(playtest.names().inSeat(option.label(), player), option)))
                .sorted(Comparator.comparing(use -> !use.option().pick()))
                .toList();
        if (all.isEmpty()) {
            return Optional.empty();
        }
        List<Use> always =
                all.stream().filter(use -> use.rate() >= Plan.NEARLY_ALWAYS).toList();
        List<Use> never = all.stream().filter(use -> use.option().rare()).toList();
        List<Use> split = all.stream()
                .filter(use -> use.option().pick() && !always.contains(use) && !never.contains(use))
                .sorted(Comparator.comparingDouble(use -> -use.rate()))
                .toList();
        String opening =
                (split.isEmpty() ? "" : " Of the options offered once an episode, it takes " + rates(split) + ".")
                        + fixedOpening(always);
        if (always.isEmpty() && never.isEmpty()) {
            return Optional.of(new Finding(
                    Topic.OPTIONS,
                    opening.isEmpty() ? Tone.GOOD : Tone.NEUTRAL,
                    allHaveTheirUse(),
                    "Of the times that an option is legal and there is a choice, the mixture takes each in some "
                            + "and passes it over in others." + opening));
        }
        boolean picks = Stream.concat(always.stream(), never.stream())
                .anyMatch(use -> use.option().pick());
        return Optional.of(new Finding(
                Topic.OPTIONS,
                picks || !never.isEmpty() ? Tone.WARNING : Tone.NEUTRAL,
                always.isEmpty()
                        ? headline(never, never.stream().allMatch(use -> use.rate() == 0), "never")
                        : headline(always, always.stream().allMatch(use -> use.rate() >= TraitNames.ALWAYS), "always"),
                "Of the times that an option is legal and there is a choice, the mixture takes "
                        + Stream.of(always, never)
                                .filter(uses -> !uses.isEmpty())
                                .map(PlayFindings::rates)
                                .collect(Collectors.joining(", but "))
                        + "." + opening
                        + (picks
                                ? " Training soon drops some picks and never learns to play them; the balance "
                                        + "command trains every pick, and gives their matchups."
                                : "")));
    }

    private static String rates(List<Use> uses) {
        return listed(uses, MAX_IN_DETAIL, use -> use.name() + " " + percent(use.rate()));
    }

    private static String headline(List<Use> uses, boolean strictly, String when) {
        return listed(uses, MAX_IN_HEADLINE, Use::name) + (uses.size() == 1 ? " is " : " are ")
                + (strictly ? "" : "almost ") + when + " taken";
    }

    /** The first so many, as in "a, b and 3 more". */
    static <T> String listed(List<T> items, int most, Function<T, String> words) {
        List<String> parts =
                new ArrayList<>(items.stream().limit(most).map(words).toList());
        if (items.size() > most) {
            parts.add((items.size() - most) + " more");
        }
        String last = parts.remove(parts.size() - 1);
        return parts.isEmpty() ? last : String.join(", ", parts) + " and " + last;
    }

    /** An option may be the rule at the first choice alone, and be legal later too. */
    private String fixedOpening(List<Use> always) {
        return IntStream.range(0, playtest.actions().size())
                .boxed()
                .flatMap(player -> playtest.actions().get(player).openings().stream()
                        .limit(1)
                        .map(openings -> openings.lines().get(0))
                        .filter(line -> line.share() >= Plan.NEARLY_ALWAYS)
                        .map(line -> Map.entry(playtest.names().inSeat(line.name(), player), line.share())))
                .filter(line -> always.stream().noneMatch(use -> use.name().equals(line.getKey())))
                .map(line -> " In " + percent(line.getValue()) + " of the episodes, the first choice is "
                        + line.getKey() + ".")
                .collect(Collectors.joining());
    }

    /** Empty where nothing was played, or the game has no winners. */
    Optional<Finding> endings() {
        Endings own = playtest.endings().stream().findFirst().orElse(Endings.NONE);
        Endings all = playtest.endings().stream().reduce(Endings.NONE, Endings::plus);
        if (own.episodes() < Estimate.MIN_EPISODES || !playtest.hasWinners()) {
            return Optional.empty();
        }
        Optional<Limit> limit = timeLimit(own, all);
        boolean late = limit.filter(found -> found.share() > 0.5).isPresent();
        boolean draws = all.ties() < all.episodes() && 2 * own.ties() > own.episodes();
        String detail = "Of " + counted(own.episodes(), "episode") + " between the mixtures, "
                + percent((double) own.ties() / own.episodes()) + " were draws"
                + limit.map(found -> ", and " + found.words()).orElse(".");
        if (draws || late) {
            String ending = draws && late ? "are draws, and run out of time" : draws ? "are draws" : "run out of time";
            return Optional.of(new Finding(Topic.ENDINGS, Tone.WARNING, "Most games " + ending, detail));
        }
        return Optional.of(
                all.ties() == all.episodes()
                        ? new Finding(
                                Topic.ENDINGS,
                                Tone.NEUTRAL,
                                "The players always get the same payoff",
                                "No episode had a winner, even with random play.")
                        : new Finding(Topic.ENDINGS, Tone.GOOD, "Most games are decided", detail));
    }

    /** A limit that the game declares by truncating or, failing that, a length at which most episodes end. */
    private static Optional<Limit> timeLimit(Endings own, Endings all) {
        boolean varies = all.shortest() < all.longest();
        boolean isLong = own.longest() >= MIN_TIME_LIMIT;
        if (own.truncated() > 0 && (varies || isLong)) {
            double cut = (double) own.truncated() / own.episodes();
            return Optional.of(new Limit(cut, "the game's time limit cut " + percent(cut) + " short."));
        }
        double share = (double) own.atLongest() / own.episodes();
        return varies && isLong && own.longest() == all.longest() && share > 0.5
                ? Optional.of(new Limit(
                        share,
                        percent(share) + " lasted " + own.longest()
                                + " steps. No episode lasted longer, so that seems to be the time limit."))
                : Optional.empty();
    }
}
