package dev.gamescape.run.evaluate;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.tree.GameTree;
import dev.gamescape.env.tree.InformationStates;
import dev.gamescape.env.tree.SequentialState;
import dev.gamescape.exact.SequenceForm;
import dev.gamescape.exact.SequenceFormNash;
import dev.gamescape.game.Game;
import dev.gamescape.game.State;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.solver.Profile;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Solves a two-player constant-sum tree exactly, and names the states and actions of its equilibrium. */
public final class TreeSolver {
    private TreeSolver() {}

    /**
     * What a player does at an information state.
     *
     * @param actions the names of the legal actions
     * @param reach the probability that the player's own moves lead here
     */
    public record Decision(
            int player, String informationState, List<String> actions, double[] probabilities, double reach) {}

    static Solution solve(LoadedGame game, Settings settings) {
        String name = Text.printable(game.name());
        if (game.players() != 2) {
            throw new BadInputException(
                    name + " has " + game.players() + " players, and solve takes a tree of two; use train");
        }
        GameTree tree = game.tree()
                .orElseThrow(() -> new BadInputException(
                        name + " is neither a payoff table nor a tree that fits in memory; use train"));
        SequenceForm form = new SequenceForm(tree);
        if (!form.isTwoPlayerConstantSum()) {
            throw new BadInputException(
                    name + " is a general-sum tree, and solve takes a zero-sum or constant-sum one; "
                            + "use train, as with --method double-oracle");
        }
        if (!settings.solver().findsNash() || settings.get(RunSchema.SHARED)) {
            throw new BadInputException(
                    name + " is a tree, which only the nash solver takes, without population.shared");
        }
        SequenceFormNash.Equilibrium answer = SequenceFormNash.solve(form);
        List<Decision> policy = decisions(game.rules().orElseThrow(), tree, form, answer.plans());
        List<List<Decision>> byPlayer = IntStream.of(0, 1)
                .mapToObj(player -> policy.stream()
                        .filter(decision -> decision.player == player)
                        .toList())
                .toList();
        return new Solution(
                answer.exploitability().values()[0],
                answer.exploitability().nashConv(),
                byPlayer.stream()
                        .map(own -> own.stream()
                                .flatMapToDouble(decision -> DoubleStream.of(decision.probabilities))
                                .toArray())
                        .toArray(double[][]::new),
                byPlayer.stream()
                        .map(own -> own.stream()
                                .flatMap(decision -> decision.actions.stream()
                                        .map(action -> decision.informationState + ": " + action))
                                .toList())
                        .toList(),
                settings.solver().name(),
                2,
                null,
                game.reading(settings.hints()),
                null,
                policy);
    }

    /** A decision for each information state, named as the game names it at the first node of that state. */
    private static List<Decision> decisions(Game rules, GameTree tree, SequenceForm form, Profile plans) {
        int[] parents = new int[tree.size()];
        List<BitSet> seen = List.of(new BitSet(), new BitSet());
        List<Decision> decisions = new ArrayList<>();
        for (int node = 0; node < tree.size(); node++) {
            for (int child = tree.firstChild(node); child < tree.endOfChildren(node); child++) {
                parents[child] = node;
            }
            int player = tree.mover(node);
            int state = tree.informationState(node);
            if (player == SequentialState.NOBODY
                    || player == SequentialState.CHANCE
                    || seen.get(player).get(state)) {
                continue;
            }
            seen.get(player).set(state);
            InformationStates states = tree.informationStates(player);
            State position = replay(rules, tree, parents, node).state();
            int[] actions = IntStream.range(tree.firstChild(node), tree.endOfChildren(node))
                    .map(tree::action)
                    .toArray();
            double[] behaviour = form.space(player).behaviour(plans.strategy(player), state);
            int previous = states.previousMove(state);
            decisions.add(new Decision(
                    player,
                    states.name(state),
                    IntStream.of(actions)
                            .mapToObj(action ->
                                    position.describeAction(player, action).orElseGet(() -> rules.actionName(action)))
                            .toList(),
                    IntStream.of(actions)
                            .mapToDouble(action -> behaviour[action])
                            .toArray(),
                    previous == InformationStates.NO_MOVE ? 1 : plans.strategy(player)[previous]));
        }
        decisions.sort(Comparator.comparingInt(Decision::player));
        return decisions;
    }

    private static SequentialState replay(Game rules, GameTree tree, int[] parents, int node) {
        if (node == 0) {
            return new SequentialState(rules.newState());
        }
        SequentialState episode = replay(rules, tree, parents, parents[node]);
        episode.apply(tree.action(node));
        return episode;
    }
}
