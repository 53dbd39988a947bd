package dev.gamescape.cli;

import dev.gamescape.base.Json;
import dev.gamescape.base.Numbers;
import dev.gamescape.base.Shell;
import dev.gamescape.base.Text;
import dev.gamescape.tools.balance.BalanceResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The result of a balance run, as JSON and as text. */
record BalanceView(BalanceResult result) {
    /** More matchups than this are shown as a grid, without their draws. */
    private static final int MAX_LISTED = 21;

    private record Matchup(int row, int column) {}

    void print(Path folder, List<String> gameFlags, Output output) {
        Map<String, Object> fields = new LinkedHashMap<>(Map.of("out", folder.toString()));
        fields.putAll(fields(result));
        List<String> lines = new ArrayList<>();
        if (matchups().findAny().isPresent()
                && result.rows().options().size() + result.columns().options().size() > 2) {
            lines.addAll(matchups().count() > MAX_LISTED ? grid() : list());
            lines.add("");
            lines.addAll(picks(result.rows(), true));
            lines.addAll(result.table().bothSeats() ? List.of() : picks(result.columns(), false));
            lines.addAll(verdicts(Shell.command("resume", folder, gameFlags)));
        }
        result.without().forEach(worth -> lines.add(worth(worth)));
        lines.add(Format.line("Saved in", folder.toString()));
        output.result(fields, lines.stream().map(Text::printable).toList());
    }

    static Map<String, Object> fields(BalanceResult result) {
        Map<String, Object> fields = new LinkedHashMap<>(Json.fields(result.rows()));
        fields.putAll(Json.fields(result.table()));
        Json.fields(result.columns()).forEach((key, value) -> fields.put("column_" + key, value));
        fields.put("cycle", result.cycle());
        Map<String, Double> losses = new LinkedHashMap<>();
        Map<String, Double> intervals = new LinkedHashMap<>();
        result.without().forEach(worth -> losses.put(worth.action(), worth.loss()));
        result.without().forEach(worth -> intervals.put(worth.action(), worth.ci95()));
        fields.put("worth", losses);
        fields.put("worth_ci95", intervals);
        fields.put("iteration", result.iteration());
        fields.put("measuring_steps", result.steps());
        if (result.before() != null) {
            fields.put("before", fields(result.before()));
        }
        return fields;
    }

    /** In a table over both seats, each pair once. */
    private Stream<Matchup> matchups() {
        return IntStream.range(0, result.rows().options().size())
                .boxed()
                .flatMap(row -> IntStream.range(
                                result.table().bothSeats() ? row : 0,
                                result.columns().options().size())
                        .mapToObj(column -> new Matchup(row, column)));
    }

    private String name(Matchup matchup) {
        return result.rows().options().get(matchup.row) + " against "
                + result.columns().options().get(matchup.column);
    }

    private String subject() {
        return result.table().bothSeats()
                ? "over both seats"
                : result.rows().seat() + " against " + result.columns().seat();
    }

    private List<String> list() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Matchup, " + subject(), "Payoff", "Draws", result.before() == null ? "" : "Before", ""));
        matchups()
                .forEach(at -> rows.add(List.of(
                        name(at),
                        payoff(result.table(), at),
                        percent(result.table().draws()[at.row][at.column]),
                        before(at),
                        result.table().settled()[at.row][at.column] ? "" : "not settled")));
        return Format.table(rows);
    }

    private static String percent(@Nullable Double share) {
        return share == null ? "" : Numbers.percent(share);
    }

    private static String payoff(BalanceResult.Table table, Matchup at) {
        Double payoff = table.payoffs()[at.row][at.column];
        Double ci95 = table.ci95()[at.row][at.column];
        return payoff == null || ci95 == null
                ? "never legal"
                : ci95 == 0 ? "even" : String.format(Locale.ROOT, "%+.2f ± %.2f", payoff, ci95);
    }

    private @Nullable Matchup inEarlier(BalanceResult before, Matchup at) {
        int row = before.rows().options().indexOf(result.rows().options().get(at.row));
        int column =
                before.columns().options().indexOf(result.columns().options().get(at.column));
        return row < 0 || column < 0 ? null : new Matchup(row, column);
    }

    private String before(Matchup at) {
        BalanceResult before = result.before();
        Matchup earlier = before == null ? null : inEarlier(before, at);
        return before == null ? "" : earlier == null ? "new" : payoff(before.table(), earlier);
    }

    private boolean hasChanged(Matchup at) {
        BalanceResult before = result.before();
        Matchup was = before == null ? null : inEarlier(before, at);
        if (before == null || was == null) {
            return false;
        }
        double change =
                number(result.table().payoffs(), at) - number(before.table().payoffs(), was);
        return Math.abs(change)
                > Math.hypot(
                                number(result.table().ci95(), at),
                                number(before.table().ci95(), was))
                        + result.table().margin();
    }

    private static double number(@Nullable Double[][] cells, Matchup at) {
        Double cell = cells[at.row][at.column];
        return cell == null ? Double.NaN : cell;
    }

    private List<String> grid() {
        int columns = result.columns().options().size();
        boolean alike = result.rows().options().equals(result.columns().options());
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(
                        Stream.of(""),
                        IntStream.range(0, columns)
                                .mapToObj(column -> alike
                                        ? " " + (column + 1)
                                        : result.columns().options().get(column)))
                .toList());
        for (int row = 0; row < result.rows().options().size(); row++) {
            List<String> cells = new ArrayList<>();
            cells.add((alike ? row + 1 + " " : "") + result.rows().options().get(row));
            for (int column = 0; column < columns; column++) {
                Double payoff = result.table().payoffs()[row][column];
                cells.add((payoff == null ? "" : String.format(Locale.ROOT, "%+.2f", payoff))
                        + (result.table().settled()[row][column] ? "" : "?"));
            }
            rows.add(cells);
        }
        List<String> lines = new ArrayList<>(List.of(String.format(
                Locale.ROOT,
                "Row against column, %s. Intervals are up to ± %.2f, and ? marks what has not settled.",
                subject(),
                matchups()
                        .mapToDouble(at -> number(result.table().ci95(), at))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0))));
        lines.addAll(Format.table(rows));
        matchups()
                .filter(this::hasChanged)
                .forEach(at -> lines.add(name(at) + " was " + before(at) + ", and is " + payoff(result.table(), at)));
        return lines;
    }

    private List<String> picks(BalanceResult.Side side, boolean isRows) {
        if (side.options().size() == 1) {
            return List.of();
        }
        BalanceResult before = result.before();
        BalanceResult.Side was = before == null ? null : isRows ? before.rows() : before.columns();
        List<List<String>> rows = new ArrayList<>();
        String whose = result.table().bothSeats() ? "" : " of " + side.seat();
        rows.add(
                List.of("Option" + whose, "Pick rate at equilibrium", "95% interval", was == null ? "" : "Before", ""));
        for (int option = 0; option < side.options().size(); option++) {
            String name = side.options().get(option);
            int earlier = was == null ? -1 : was.options().indexOf(name);
            rows.add(List.of(
                    name,
                    percent(side.pickRates()[option]),
                    percent(side.pickRatesCi95()[option][0]) + " to " + percent(side.pickRatesCi95()[option][1]),
                    was == null ? "" : earlier < 0 ? "new" : percent(was.pickRates()[earlier]),
                    side.dominated().containsKey(name)
                            ? "dominated by " + side.dominated().get(name)
                            : ""));
        }
        return Stream.concat(Format.table(rows).stream(), Stream.of("")).toList();
    }

    private List<String> verdicts(String resume) {
        List<String> lines = new ArrayList<>();
        boolean one = result.table().bothSeats();
        (one ? Stream.of(result.rows()) : Stream.of(result.rows(), result.columns()))
                .filter(side -> side.dominant() != null)
                .forEach(side -> lines.add(side.dominant() + " dominates"
                        + (one ? ": it beats every other option." : " among the options of " + side.seat() + ".")));
        if (lines.isEmpty()) {
            lines.add("No option dominates.");
        }
        (one ? Stream.of(result.rows()) : Stream.of(result.rows(), result.columns()))
                .filter(side -> side.dominant() == null && !side.dominated().isEmpty())
                .forEach(side ->
                        lines.add("Of " + side.options().size() + " options" + (one ? "" : " of " + side.seat())
                                + ", these are not dominated: "
                                + side.options().stream()
                                        .filter(name -> !side.dominated().containsKey(name))
                                        .collect(Collectors.joining(", "))
                                + "."));
        List<String> cycle = result.cycle();
        if (!cycle.isEmpty()) {
            lines.add("There is a cycle: " + cycle.get(0) + " beats "
                    + Stream.concat(cycle.stream().skip(1), cycle.stream().limit(1))
                            .collect(Collectors.joining(", which beats "))
                    + ".");
        }
        long open = matchups()
                .filter(at -> !result.table().settled()[at.row][at.column])
                .count();
        if (open > 0) {
            lines.add(open + " of " + Numbers.counted(matchups().count(), "matchup")
                    + " had not settled: still moving, or too seldom played to tell. Train on with a larger budget: "
                    + resume + " --steps N");
        }
        return lines;
    }

    private static String worth(BalanceResult.Worth worth) {
        return String.format(
                Locale.ROOT,
                worth.clear()
                        ? "Without %s, a player loses %.2f ± %.2f."
                        : "Without %s, a player has no clear loss (%.2f ± %.2f).",
                worth.action(),
                worth.loss(),
                worth.ci95());
    }
}
