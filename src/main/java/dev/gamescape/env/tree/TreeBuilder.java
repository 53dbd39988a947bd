package dev.gamescape.env.tree;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.solver.Vectors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a game from its nodes, each listed before its children. It needs no recursion, and checks perfect recall.
 * Every node has a payoff for each player, so the first tells their number.
 */
public final class TreeBuilder {
    private static final double[] NO_CHANCES = {};
    private static final Move NO_MOVE = new Move(-1, -1);

    private final List<List<InformationSet>> views = new ArrayList<>();
    private final IdentityHashMap<InformationSet, Known> known = new IdentityHashMap<>();
    private final Deque<Branching> open = new ArrayDeque<>();
    private final DoubleSummaryStatistics totals = new DoubleSummaryStatistics();
    private ExplicitTreeGame.@Nullable Node root;
    private int nodes;

    private record Move(int view, int choice) {}

    /** A view's number among its player's, and that player's last move on the way to it. */
    private record Known(int number, Move before) {}

    /** A node that still lacks children, with each player's last move and payoff on the way to it. */
    private static final class Branching {
        private final ExplicitTreeGame.Node node;
        private final Move[] lastMoves;
        private int children;

        Branching(ExplicitTreeGame.Node node, Move[] lastMoves) {
            this.node = node;
            this.lastMoves = lastMoves;
        }
    }

    public boolean isWhole() {
        return root != null && open.isEmpty();
    }

    /** Adds a chance node. Here and below, {@code payoffs} is what the players get on reaching the node. */
    public void chance(double[] chances, double[] payoffs) {
        add(null, chances, payoffs);
    }

    /** Adds a player's node. Nodes of one information state have the same object as their view. */
    public void decision(InformationSet view, double[] payoffs) {
        add(view, NO_CHANCES, payoffs);
    }

    public void end(double[] payoffs) {
        add(null, NO_CHANCES, payoffs);
    }

    private void add(@Nullable InformationSet view, double[] chances, double[] payoffs) {
        int width = view == null ? chances.length : view.actions().length;
        requireRoom(width);
        Branching parent = open.peek();
        Move[] lastMoves = parent == null ? seat(payoffs.length) : parent.lastMoves.clone();
        double[] won = payoffs.clone();
        if (parent != null) {
            Vectors.addTo(won, 1, parent.node.won());
            InformationSet above = parent.node.view();
            if (above != null) {
                lastMoves[above.player()] = new Move(parent.node.number(), parent.children);
            }
        }
        ExplicitTreeGame.Node node = new ExplicitTreeGame.Node(
                view,
                view == null ? 0 : numberOf(view, lastMoves[view.player()]),
                chances,
                won,
                new ExplicitTreeGame.Node[width]);
        if (parent == null) {
            root = node;
        } else {
            parent.node.children()[parent.children++] = node;
        }
        if (width == 0) {
            totals.accept(Vectors.sum(won));
        }
        open.push(new Branching(node, lastMoves));
        while (!open.isEmpty()
                && open.getFirst().children == open.getFirst().node.children().length) {
            open.pop();
        }
    }

    /** Makes room for the players, and returns their moves before the root. */
    private Move[] seat(int players) {
        if (players < 2 || players > SequentialState.MAX_PLAYERS) {
            throw new BadInputException(
                    "a tree needs 2 to " + SequentialState.MAX_PLAYERS + " players, not " + players);
        }
        Stream.generate(ArrayList<InformationSet>::new).limit(players).forEach(views::add);
        return Collections.nCopies(players, NO_MOVE).toArray(Move[]::new);
    }

    private void requireRoom(int children) {
        nodes += children;
        if (nodes >= GameTree.MAX_NODES) {
            throw new BadInputException("the tree has more than the limit of " + GameTree.MAX_NODES + " nodes");
        }
        if (open.size() > GameTree.MAX_DEPTH) {
            throw new BadInputException("the tree is deeper than the limit of " + GameTree.MAX_DEPTH + " moves");
        }
    }

    private int numberOf(InformationSet view, Move before) {
        Known first = known.computeIfAbsent(view, added -> {
            views.get(view.player()).add(view);
            return new Known(views.get(view.player()).size() - 1, before);
        });
        if (!first.before().equals(before)) {
            throw new BadInputException("the game has imperfect recall: the " + Text.ordinal(view.player())
                    + " player reaches information set " + Text.quoted(view.name())
                    + " by different moves of their own");
        }
        return first.number();
    }

    /** The finished game, with at least so many actions. A player who never moves is given one move, to wait. */
    public ExplicitTreeGame game(String name, int leastActions) {
        ExplicitTreeGame.Node top = Objects.requireNonNull(root);
        int width = known.keySet().stream()
                .mapToInt(view -> view.observation().length)
                .max()
                .orElse(0);
        for (int player = 0; player < views.size(); player++) {
            if (views.get(player).isEmpty()) {
                InformationSet idle = new InformationSet(
                        player,
                        "no move",
                        "You have no move in this game.",
                        new int[] {0},
                        List.of("wait"),
                        new float[width]);
                views.get(player).add(idle);
                top = new ExplicitTreeGame.Node(
                        idle, 0, NO_CHANCES, new double[views.size()], new ExplicitTreeGame.Node[] {top});
            }
        }
        return new ExplicitTreeGame(name, top, views, leastActions, totals);
    }
}
