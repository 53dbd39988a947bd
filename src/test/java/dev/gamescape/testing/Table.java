package dev.gamescape.testing;

import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.RulesSource;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.env.tree.GameTree;
import dev.gamescape.exact.Exploitability;
import dev.gamescape.exact.LinearEvaluator;
import dev.gamescape.exact.LinearGame;
import dev.gamescape.exact.SequenceForm;
import dev.gamescape.game.Game;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.psro.Mixture;
import dev.gamescape.rl.rollout.BatchedSimulator;
import dev.gamescape.rl.rollout.PolicyTables;
import dev.gamescape.rl.rollout.Simulator;
import dev.gamescape.rl.rollout.TreeSimulator;
import java.util.List;

/** A game with its tree and all that works on the tree. */
public record Table(Game game, GameTree tree, PolicyTables tables, LinearGame linear) {
    public static Table of(String specification) {
        Game game = Games.open(specification).rules().orElseThrow();
        GameTree tree = GameTree.compile(game).orElseThrow();
        return new Table(game, tree, new PolicyTables(tree, Backend.cpu()), new SequenceForm(tree));
    }

    public Architecture architecture() {
        return new Architecture(game.observationSize(), List.of(8), game.actionCount());
    }

    /** A random policy that is far from uniform play. */
    public NeuralPolicy policy(long seed) {
        return NeuralPolicy.random(architecture(), seed).softened(600);
    }

    public Exploitability exploitability(List<Mixture<Policy>> mixtures) {
        return new LinearEvaluator<Policy>(
                        linear,
                        (policy, player) ->
                                linear.space(player).plan(move -> tables.of((NeuralPolicy) policy, player)[move]))
                .exploitability(mixtures);
    }

    public Exploitability exploitability(NeuralPolicy first, NeuralPolicy second) {
        return exploitability(List.of(Mixture.of(first), Mixture.of(second)));
    }

    public Simulator simulator(String kind, Workers workers) {
        return kind.equals("tree")
                ? new TreeSimulator(tables, workers)
                : new BatchedSimulator(new RulesSource(game, workers), Backend.cpu(), workers);
    }
}
