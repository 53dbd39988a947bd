package dev.gamescape.testing;

import dev.gamescape.base.Workers;
import dev.gamescape.builtin.Games;
import dev.gamescape.engine.Backend;
import dev.gamescape.episode.RulesSource;
import dev.gamescape.exact.Judgement;
import dev.gamescape.exact.LinearGame;
import dev.gamescape.exact.LinearJudge;
import dev.gamescape.exact.SequenceForm;
import dev.gamescape.game.Game;
import dev.gamescape.oracle.Mixture;
import dev.gamescape.policy.Architecture;
import dev.gamescape.policy.NeuralPolicy;
import dev.gamescape.simulation.BatchedSimulator;
import dev.gamescape.simulation.PolicyTables;
import dev.gamescape.simulation.Simulator;
import dev.gamescape.simulation.TreeSimulator;
import dev.gamescape.tree.GameTree;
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

    public Judgement judge(List<Mixture<NeuralPolicy>> mixtures) {
        return new LinearJudge<NeuralPolicy>(
                        linear, (policy, player) -> linear.space(player).plan(move -> tables.of(policy, player)[move]))
                .judge(mixtures);
    }

    public Judgement judge(NeuralPolicy first, NeuralPolicy second) {
        return judge(List.of(Mixture.of(first), Mixture.of(second)));
    }

    public Simulator simulator(String kind, Workers workers) {
        return kind.equals("tree")
                ? new TreeSimulator(tables, workers)
                : new BatchedSimulator(new RulesSource(game, workers), Backend.cpu(), workers);
    }
}
