package dev.gamescape.run.evaluate;

import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.tree.GameTree;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.exact.LinearEvaluator;
import dev.gamescape.exact.LinearGame;
import dev.gamescape.exact.PolicyProbe;
import dev.gamescape.exact.SequenceForm;
import dev.gamescape.game.Policy;
import dev.gamescape.game.State;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.rl.rollout.PolicyTables;
import dev.gamescape.run.policy.LoadedPolicy;
import dev.gamescape.run.policy.PolicyLoader;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Any policies in a table or a tree, by their realisation plans. */
final class ExactPlay {
    private final int players;
    private final LinearEvaluator<Policy> evaluator;

    /** For 1, 0 and −1, the game that pays 1 for that one of the {@link Outcomes}. */
    private final IntFunction<LinearGame> outcomeGames;

    private final IdentityHashMap<LoadedPolicy, Optional<Profile>> plans = new IdentityHashMap<>();
    private @Nullable List<LinearGame> outcomes;

    private ExactPlay(int players, LinearEvaluator<Policy> evaluator, IntFunction<LinearGame> outcomeGames) {
        this.players = players;
        this.evaluator = evaluator;
        this.outcomeGames = outcomeGames;
    }

    /** Empty unless the game is a table or has a tree. */
    static Optional<ExactPlay> of(PolicyLoader loader) {
        return loader.game()
                .table()
                .map(table -> onTable(table.payoffs(), loader))
                .or(() -> loader.game().tree().map(tree -> onTree(tree, loader)));
    }

    private static ExactPlay onTree(GameTree tree, PolicyLoader loader) {
        LinearGame game = new SequenceForm(tree);
        PolicyTables tables = new PolicyTables(tree, loader.backend());
        return new ExactPlay(
                tree.players(),
                new LinearEvaluator<>(game, (policy, player) -> {
                    if (policy instanceof NeuralPolicy network) {
                        float[] table = tables.of(network, player);
                        return game.space(player).plan(move -> table[move]);
                    }
                    return new PolicyProbe(policy, player, loader.resources().workers())
                            .plan(tree.informationStates(player));
                }),
                wanted -> new SequenceForm(
                        tree,
                        (terminal, player) ->
                                Outcomes.of(player, tree.players(), anyone -> tree.payoff(terminal, anyone)) == wanted
                                        ? 1
                                        : 0));
    }

    private static ExactPlay onTable(PayoffTable table, PolicyLoader loader) {
        int players = table.grid().players();
        LinearGame game = LinearGame.of(table);
        return new ExactPlay(
                players,
                new LinearEvaluator<>(game, (policy, player) -> {
                    Observations only =
                            onlyDecision(loader.game(), player, table.grid().size(player));
                    if (policy instanceof NeuralPolicy network) {
                        float[] noMemory = new float[network.architecture().memory()];
                        float[] played = network.onHost()
                                .act(only.observation(0), only.legalActions(0), noMemory)
                                .distribution();
                        double total = Vectors.sum(Vectors.of(played.length, move -> played[move]));
                        return game.space(player).plan(move -> played[move] / total);
                    }
                    double[] strategy =
                            new PolicyProbe(policy, player, loader.resources().workers()).probabilities(only)[0];
                    return game.space(player).plan(move -> strategy[move]);
                }),
                wanted -> LinearGame.of(new PayoffTable(
                        table.grid(),
                        (player, profile) ->
                                Outcomes.of(player, players, anyone -> table.payoff(anyone, profile)) == wanted
                                        ? 1
                                        : 0)));
    }

    /** A table of more than two players has no rules, and nothing to see. */
    private static Observations onlyDecision(LoadedGame game, int player, int strategies) {
        Optional<State> state = game.rules().map(rules -> rules.newState());
        boolean[] all = new boolean[strategies];
        Arrays.fill(all, true);
        float[] observation = state.map(own -> own.observation(player)).orElse(new float[] {1});
        boolean[] legal = state.map(own -> own.legalActions(player)).orElse(all);
        Observations only = new Observations(observation.length, legal.length);
        only.add(observation, legal);
        return only;
    }

    LinearGame game() {
        return evaluator.game();
    }

    /** The policy's plan in each seat. Empty if it draws its own random numbers. */
    Optional<Profile> plans(LoadedPolicy policy) {
        return plans.computeIfAbsent(policy, first -> {
            try {
                return Optional.of(Profile.of(IntStream.range(0, players)
                        .mapToObj(seat -> evaluator.plan(seat, policy.mixture(seat)))
                        .toArray(double[][]::new)));
            } catch (PolicyProbe.DrawsException e) {
                return Optional.empty();
            }
        });
    }

    Optional<Meeting> meet(LoadedPolicy own, LoadedPolicy other) {
        return plans(own)
                .flatMap(mine -> plans(other)
                        .map(theirs -> new Meeting(
                                IntStream.range(0, players)
                                        .mapToObj(seat -> seating(seat, theirs.with(seat, mine.strategy(seat))))
                                        .toList(),
                                0)));
    }

    private Meeting.Seating seating(int seat, Profile seated) {
        if (outcomes == null) {
            outcomes = IntStream.of(1, 0, -1).mapToObj(outcomeGames).toList();
        }
        double[] shares = outcomes.stream()
                .mapToDouble(outcome -> outcome.value(seat, seated))
                .toArray();
        return new Meeting.Seating(
                Vectors.of(players, player -> game().value(player, seated)),
                new double[players],
                new Outcomes(shares[0], shares[1], shares[2], null));
    }
}
