package dev.gamescape.tables.longform;

import java.text.Normalizer;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a column's heading says, word by word: {@code p1WinRate}, {@code P1 win %} and {@code p1_win_rate} are alike.
 *
 * @param seat 1 or 2 if the heading is about the first or the second player, and otherwise 0
 * @param stem its words without those that name the seat
 * @param role the outcome that it names for that player, if any
 */
public record Heading(
        String text,
        List<String> words,
        int seat,
        List<String> stem,
        @Nullable ColumnRole role) {
    private static final int MAX_LENGTH = 100;
    private static final Pattern WORD_BREAK =
            Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\p{N})|(?<=\\p{N})(?=\\p{L})|"
                    + "(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");

    /** Seats that differ in the game itself, so that the order of a pair matters. */
    private static final String FIRST_SIDES = "white home host attacker attacking offense blue radiant";

    private static final String SECOND_SIDES = "black away visitor guest defender defending defense red dire";
    private static final Set<String> SIDES = set(FIRST_SIDES + " " + SECOND_SIDES);
    private static final String OPPONENTS =
            "opponent opponents opp oppo opposing enemy villain rival against vs versus";
    private static final Set<String> FIRST = set("1 a i x one first row left me my mine own our self " + FIRST_SIDES);
    private static final Set<String> SECOND = set(
            "2 b j y two second col column right you your yours their theirs other " + OPPONENTS + " " + SECOND_SIDES);

    private static final Set<String> PLAYERS = set("p player deck team model agent bot strategy strat policy action "
            + "char character hero archetype class faction race engine fighter program algorithm name id idx index s");
    private static final Set<String> UNRELATED = set("std stdev stddev sd se sem stderr err error var variance ci low "
            + "lower high upper min max elo rating rank seed id date time year season round streak duration length "
            + "turns moves steps unnamed interval pvalue overall");
    private static final Set<String> WINS = set("w win wins won victories victory");
    private static final Set<String> LOSSES = set("l loss losses lost lose loses defeats defeat");
    private static final Set<String> DRAWS = set("d t draw draws drawn drew tie ties tied");
    private static final Set<String> SHARES =
            set("rate pct percent percentage perc share prob probability ratio frac fraction chance");
    private static final Set<String> PAYOFFS =
            set("payoff payoffs payout value score scores reward rewards return returns "
                    + "utility points pts margin profit gain ev");
    private static final Set<String> GAMES =
            set("games matches battles played gp total count n samples sample episodes trials freq frequency");

    /** The first rule whose words the heading has gives its role. */
    private static final List<Rule> RULES = List.of(
            new Rule(ColumnRole.RECORD, set("record wl wld wdl wlt")),
            new Rule(ColumnRole.RECORD, WINS, LOSSES),
            new Rule(ColumnRole.DRAW_RATE, DRAWS, SHARES),
            new Rule(ColumnRole.DRAWS, DRAWS),
            new Rule(ColumnRole.RATE, WINS, SHARES),
            new Rule(ColumnRole.RATE, set("winrate winrates wr winpct winprob winpercent winpercentage winratio")),
            new Rule(ColumnRole.RATE, set("winning score"), SHARES),
            new Rule(ColumnRole.LOSS_RATE, LOSSES, SHARES),
            new Rule(ColumnRole.LOSS_RATE, set("lossrate")),
            new Rule(ColumnRole.WINS, WINS),
            new Rule(ColumnRole.LOSSES, LOSSES),
            new Rule(ColumnRole.WINNER, set("winner victor winning preferred")),
            new Rule(ColumnRole.LOSER, set("loser losing")),
            new Rule(ColumnRole.SCORED, set("goals goal scored gf fthg")),
            new Rule(ColumnRole.CONCEDED, set("conceded ga ftag")),
            new Rule(ColumnRole.PAYOFF, PAYOFFS),
            new Rule(ColumnRole.RESULT, set("result results outcome res ftr")),
            new Rule(ColumnRole.GAMES, GAMES));

    /** A role, for a heading with a word from each of some sets. */
    private record Rule(ColumnRole role, Set<String> one, Set<String> other) {
        Rule(ColumnRole role, Set<String> words) {
            this(role, words, words);
        }

        boolean fits(List<String> words) {
            return !Collections.disjoint(one, words) && !Collections.disjoint(other, words);
        }
    }

    public static Heading of(String text) {
        return of(text, false);
    }

    /** A header's headings. Beside a {@code player0}, {@code player1} is the second. */
    static List<Heading> all(List<String> cells) {
        List<Heading> headings = cells.stream().map(Heading::of).toList();
        boolean fromZero = headings.stream()
                .anyMatch(heading -> heading.words.size() > 1 && heading.words.contains("0") && !heading.isUnrelated());
        return fromZero ? cells.stream().map(cell -> of(cell, true)).toList() : headings;
    }

    private static Heading of(String text, boolean fromZero) {
        List<String> words = text.length() > MAX_LENGTH
                ? List.of()
                : WORD_BREAK
                        .splitAsStream(
                                Normalizer.normalize(text, Normalizer.Form.NFKC).replace("%", " pct "))
                        .filter(word -> !word.isEmpty())
                        .map(word -> word.toLowerCase(Locale.ROOT))
                        .toList();
        ColumnRole role = Collections.disjoint(UNRELATED, words) ? roleOf(words) : null;
        // "Win rate against the opponent" is not the opponent's, but "points against" are.
        boolean isPoints = role == ColumnRole.SCORED || words.contains("points");
        int seat = words.stream()
                .takeWhile(word -> role == null || isPoints || !word.matches("vs|versus|against"))
                .mapToInt(word -> seatOf(word, fromZero))
                .filter(found -> found > 0)
                .findFirst()
                .orElse(0);
        List<String> stem =
                words.stream().filter(word -> seatOf(word, fromZero) == 0).toList();
        return new Heading(text, words, seat, stem, role);
    }

    private static @Nullable ColumnRole roleOf(List<String> words) {
        if (words.size() == 1 && SHARES.contains(words.get(0))) {
            return ColumnRole.RATE;
        }
        return RULES.stream()
                .filter(rule -> rule.fits(words))
                .map(Rule::role)
                .findFirst()
                .orElse(null);
    }

    private static int seatOf(String word, boolean fromZero) {
        if (fromZero && word.matches("[01]")) {
            return Integer.parseInt(word) + 1;
        }
        return FIRST.contains(word) ? 1 : SECOND.contains(word) ? 2 : 0;
    }

    /** Whether it names a player or a strategy, as {@code deck}, {@code white} and {@code opponent_id} do. */
    boolean namesPlayer() {
        return !words.isEmpty() && PLAYERS.containsAll(stem);
    }

    /** Whether it names a side with its own part in the game, such as White or the home team. */
    boolean namesSide() {
        return !Collections.disjoint(SIDES, words);
    }

    boolean namesOpponent() {
        return !Collections.disjoint(set(OPPONENTS), words);
    }

    /** Whether it names something that is no outcome, such as a date, a rating or a standard error. */
    boolean isUnrelated() {
        return !Collections.disjoint(UNRELATED, words);
    }

    /** Whether it has one of these words, which spaces separate. */
    public boolean has(String anyOf) {
        return !Collections.disjoint(set(anyOf), words);
    }

    private static Set<String> set(String words) {
        return Set.of(words.split(" "));
    }
}
