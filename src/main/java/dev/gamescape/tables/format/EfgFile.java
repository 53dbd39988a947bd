package dev.gamescape.tables.format;

import dev.gamescape.base.Text;
import dev.gamescape.env.tree.ExplicitTreeGame;
import dev.gamescape.env.tree.InformationSet;
import dev.gamescape.env.tree.SequentialState;
import dev.gamescape.env.tree.TreeBuilder;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gambit's extensive form. An information set or an outcome need be described only once. */
public final class EfgFile {
    /** What decimals of six places leave over, as in three times 0.333333. */
    private static final double ROUNDING = 1e-5;

    private final GambitText text;
    private final int players;
    private final TreeBuilder listing = new TreeBuilder();
    private final Map<Long, double[]> outcomes = new HashMap<>();
    private final Map<Long, double[]> lotteries = new HashMap<>();
    private final Map<List<Long>, InformationSet> views = new HashMap<>();

    private EfgFile(String name, String content) {
        text = new GambitText(name, content);
        players = text.prologue("2");
        if (players < 2 || players > SequentialState.MAX_PLAYERS) {
            throw text.problem("the game needs 2 to " + SequentialState.MAX_PLAYERS + " players, and has " + players);
        }
        outcomes.put(0L, new double[players]);
    }

    public static boolean matches(byte[] bytes) {
        return GambitText.begins(bytes, "EFG");
    }

    /** Reads the bytes of the file called {@code name}. */
    public static ExplicitTreeGame read(String name, byte[] bytes) {
        EfgFile file = new EfgFile(name, Text.decode(name, bytes));
        file.nodes();
        return file.listing.game(name, 0);
    }

    private void nodes() {
        text.optionalString();
        while (!listing.isWhole()) {
            node();
        }
        if (text.peek() != 0) {
            text.word("the end of the file");
            throw text.problem("the tree is complete, and more follows; a node above may list too few actions");
        }
    }

    private void node() {
        String kind = text.word("a node");
        if (!kind.matches("[cpt]")) {
            throw text.problem("expected a node, which begins with c, p or t, not " + Text.quoted(kind));
        }
        text.string("the node's name");
        if (kind.equals("c")) {
            double[] chances = lottery();
            double[] payoffs = outcome();
            text.checking(() -> listing.chance(chances, payoffs));
        } else if (kind.equals("p")) {
            InformationSet view = view();
            double[] payoffs = outcome();
            text.checking(() -> listing.decision(view, payoffs));
        } else {
            double[] payoffs = outcome();
            text.checking(() -> listing.end(payoffs));
        }
    }

    private double[] lottery() {
        long number = text.whole("the information set's number");
        text.optionalString();
        double[] known = lotteries.get(number);
        if (!text.take('{')) {
            return described(known, "information set " + number + " of chance", "probabilities");
        }
        DoubleStream.Builder listed = DoubleStream.builder();
        for (int count = 1; !text.take('}'); count++) {
            text.requireFew(count);
            text.string("an action's name");
            listed.add(text.number("a probability"));
        }
        double[] chances = listed.build().toArray();
        if (Arrays.stream(chances).anyMatch(chance -> chance < 0)) {
            throw text.problem("a probability is negative");
        }
        if (Math.abs(Vectors.sum(chances) - 1) > ROUNDING) {
            throw text.problem("the probabilities sum to " + (float) Vectors.sum(chances) + ", and must sum to one");
        }
        lotteries.put(number, Vectors.normalised(chances));
        return Vectors.normalised(chances);
    }

    private InformationSet view() {
        long player = text.whole("the player's number");
        if (player < 1 || player > players) {
            throw text.problem("there is no player " + player + "; the players are 1 " + (players == 2 ? "and " : "to ")
                    + players);
        }
        long number = text.whole("the information set's number");
        String label = text.optionalString();
        String what = "information set " + number + " of player " + player;
        InformationSet known = views.get(List.of(player, number));
        if (text.peek() != '{') {
            return described(known, what, "actions");
        }
        List<String> actions = text.strings("an action's name");
        if (actions.isEmpty() || (known != null && known.actions().length != actions.size())) {
            throw text.problem(what + " has " + actions.size() + " actions here"
                    + (known == null ? "" : ", and " + known.actions().length + " above"));
        }
        return views.computeIfAbsent(
                List.of(player, number),
                first -> new InformationSet(
                        (int) player - 1,
                        label.isEmpty() ? Long.toString(number) : number + ": " + label,
                        "Information set " + number + " " + label,
                        IntStream.range(0, actions.size()).toArray(),
                        actions,
                        new float[0]));
    }

    private double[] outcome() {
        long number = text.whole("the outcome's number");
        text.optionalString();
        double[] known = outcomes.get(number);
        if (!text.take('{')) {
            return described(known, "outcome " + number, "payoffs");
        }
        double[] payoffs = text.payoffs(players);
        if (known != null && IntStream.range(0, players).anyMatch(player -> known[player] != payoffs[player])) {
            throw text.problem(
                    number == 0
                            ? "outcome 0 stands for no outcome, and has no payoffs"
                            : "outcome " + number + " has other payoffs here than above");
        }
        outcomes.put(number, payoffs);
        return payoffs;
    }

    private <T> T described(@Nullable T known, String what, String parts) {
        if (known == null) {
            throw text.problem(what + " is new here, and its " + parts + " are missing"
                    + (text.peek() == 0 ? "; the file is cut off" : ""));
        }
        return known;
    }
}
