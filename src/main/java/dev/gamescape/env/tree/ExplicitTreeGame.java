package dev.gamescape.env.tree;

import dev.gamescape.game.Game;
import dev.gamescape.game.State;
import dev.gamescape.game.Turn;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A game whose every node is held in memory, as a {@link TreeBuilder} built it. */
public final class ExplicitTreeGame implements Game {
    /** Up to so many states each have an input of their own. Beyond, a state's number is spelled in digits. */
    private static final int MAX_INPUTS = 1024;

    private static final int BASE = 64;

    private final String name;
    private final Node root;
    private final int players;
    private final int actions;
    private final int givenWidth;
    private final int base;
    private final int digits;
    private final List<InformationSet> allViews;
    private final DoubleSummaryStatistics totals;

    /**
     * A player's node has a view, a chance node has chances, and an end has no children.
     *
     * @param number the view's, among its player's
     * @param won the payoffs so far
     */
    record Node(@Nullable InformationSet view, int number, double[] chances, double[] won, Node[] children) {}

    ExplicitTreeGame(
            String name,
            Node root,
            List<List<InformationSet>> views,
            int leastActions,
            DoubleSummaryStatistics totals) {
        this.name = name;
        this.root = root;
        this.totals = totals;
        players = views.size();
        allViews = views.stream().flatMap(List::stream).toList();
        actions = allViews.stream()
                .mapToInt(view -> view.actions()[view.actions().length - 1] + 1)
                .reduce(leastActions, Math::max);
        givenWidth = allViews.get(0).observation().length;
        int most = views.stream().mapToInt(List::size).max().orElseThrow();
        base = most <= MAX_INPUTS ? most : BASE;
        digits = most <= MAX_INPUTS
                ? 1
                : (int) IntStream.iterate(most - 1, left -> left > 0, left -> left / BASE)
                        .count();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int playerCount() {
        return players;
    }

    @Override
    public int actionCount() {
        return actions;
    }

    @Override
    public int observationSize() {
        return givenWidth > 0 ? givenWidth : base * digits;
    }

    @Override
    public boolean isZeroSum() {
        return totals.getMin() == 0 && totals.getMax() == 0;
    }

    public boolean isConstantSum() {
        return totals.getMax() - totals.getMin() <= 1e-12 * Math.max(1, Math.abs(totals.getMax()));
    }

    /** The name that the action has in every state, or else its number. */
    @Override
    public String actionName(int action) {
        List<String> names = allViews.stream()
                .flatMap(view -> nameAt(view, action).stream())
                .distinct()
                .limit(2)
                .toList();
        return names.size() == 1 ? names.get(0) : Integer.toString(action);
    }

    private static Optional<String> nameAt(InformationSet view, int action) {
        int index = Arrays.binarySearch(view.actions(), action);
        return index < 0
                ? Optional.empty()
                : Optional.of(view.actionNames().get(index)).filter(text -> !text.isBlank());
    }

    @Override
    public State newState() {
        return new Walk(root);
    }

    private final class Walk implements State {
        private Node node;

        Walk(Node node) {
            this.node = node;
        }

        private InformationSet view() {
            return Objects.requireNonNull(node.view());
        }

        @Override
        public Turn turn() {
            return node.view() != null
                    ? Turn.of(view().player())
                    : node.children().length > 0 ? Turn.CHANCE : Turn.OVER;
        }

        @Override
        public int actingPlayer() {
            return view().player();
        }

        @Override
        public double[] chanceProbabilities() {
            return node.chances();
        }

        @Override
        public boolean[] legalActions(int player) {
            boolean[] legal = new boolean[actions];
            Arrays.stream(view().actions()).forEach(action -> legal[action] = true);
            return legal;
        }

        @Override
        public float[] observation(int player) {
            if (givenWidth > 0) {
                return view().observation();
            }
            float[] code = new float[base * digits];
            for (int digit = 0, left = node.number(); digit < digits; digit++, left /= base) {
                code[digit * base + left % base] = 1;
            }
            return code;
        }

        @Override
        public String informationState(int player) {
            return view().name();
        }

        @Override
        public String describeTurn(int player) {
            return view().picture();
        }

        @Override
        public Optional<String> describeAction(int player, int action) {
            return nameAt(view(), action);
        }

        @Override
        public void apply(int action) {
            node = node.children()[node.view() == null ? action : Arrays.binarySearch(view().actions(), action)];
        }

        @Override
        public double payoff(int player) {
            return node.won()[player];
        }

        @Override
        public State copy() {
            return new Walk(node);
        }
    }
}
