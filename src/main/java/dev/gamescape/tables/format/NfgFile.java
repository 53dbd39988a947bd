package dev.gamescape.tables.format;

import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.ProfileIndex;
import dev.gamescape.tables.Limits;
import dev.gamescape.tables.NamedTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Gambit's strategic form, as a list of payoffs or of outcomes. The first player's strategy changes fastest. */
public final class NfgFile {
    private final GambitText text;
    private final int players;

    public NfgFile(String name, String content) {
        text = new GambitText(name, content);
        players = text.prologue("1");
        if (players < 2 || players > Limits.MAX_PLAYERS) {
            throw text.problem("the game has " + players + " players, and the limit is 2 to " + Limits.MAX_PLAYERS);
        }
    }

    public NamedTable table() {
        List<List<String>> labels = strategies();
        ProfileIndex grid =
                new ProfileIndex(labels.stream().mapToInt(List::size).toArray());
        text.optionalString();
        double[] listed = text.take('{') ? byOutcome(grid.profiles()) : byPayoff((long) players * grid.profiles());
        return new NamedTable(
                new PayoffTable(grid, (player, profile) -> {
                    int index = 0;
                    for (int other = players - 1; other >= 0; other--) {
                        index = index * grid.size(other) + grid.strategy(profile, other);
                    }
                    return listed[index * players + player];
                }),
                labels);
    }

    /** Gambit numbers strategies that have no name from 1. */
    private List<List<String>> strategies() {
        text.expect('{');
        List<List<String>> names = new ArrayList<>();
        long[] sizes = new long[players];
        for (int player = 0; player < players; player++) {
            boolean named = text.peek() == '{';
            names.add(named ? text.strings("a strategy's name") : List.of());
            sizes[player] =
                    named ? names.get(player).size() : text.whole("the number of strategies of player " + (player + 1));
            if (sizes[player] == 0) {
                throw text.problem("player " + (player + 1) + " has no strategy");
            }
        }
        text.expect('}');
        text.checking(() -> Limits.requireTable(sizes));
        return IntStream.range(0, players)
                .mapToObj(player -> IntStream.range(0, (int) sizes[player])
                        .mapToObj(i -> names.get(player).isEmpty()
                                        || names.get(player).get(i).isEmpty()
                                ? Integer.toString(i + 1)
                                : names.get(player).get(i))
                        .toList())
                .toList();
    }

    private double[] byPayoff(long expected) {
        DoubleStream.Builder payoffs = DoubleStream.builder();
        long count = 0;
        for (; text.peek() != 0; count++) {
            payoffs.add(text.number("a payoff"));
        }
        requireCount(count, expected, "payoffs");
        return payoffs.build().toArray();
    }

    private double[] byOutcome(int profiles) {
        List<double[]> outcomes = new ArrayList<>(List.of(new double[players]));
        while (!text.take('}')) {
            text.expect('{');
            text.optionalString();
            outcomes.add(text.payoffs(players));
        }
        List<double[]> chosen = new ArrayList<>();
        while (text.peek() != 0) {
            long outcome = text.whole("an outcome's number");
            if (outcome >= outcomes.size()) {
                throw text.problem("there is no outcome " + outcome + "; the file lists " + (outcomes.size() - 1));
            }
            chosen.add(outcomes.get((int) outcome));
        }
        requireCount(chosen.size(), profiles, "outcome numbers");
        return chosen.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    private void requireCount(long found, long expected, String things) {
        if (found != expected) {
            throw text.problem("the file has " + found + " " + things + ", and its strategies call for " + expected
                    + (found < expected ? "; it may be cut off" : ""));
        }
    }
}
