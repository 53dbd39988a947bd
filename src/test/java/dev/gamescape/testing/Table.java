package dev.gamescape.testing;

import dev.gamescape.base.Workers;
import dev.gamescape.builtin.Games;
import dev.gamescape.engine.Backend;
import dev.gamescape.exact.Judgement;
import dev.gamescape.exact.Plan;
import dev.gamescape.exact.TreeJudge;
import dev.gamescape.game.Game;
import dev.gamescape.policy.Architecture;
import dev.gamescape.policy.NeuralPolicy;
import dev.gamescape.simulation.BatchedSimulator;
import dev.gamescape.simulation.PolicyTables;
import dev.gamescape.simulation.Simulator;
import dev.gamescape.simulation.TreeSimulator;
import dev.gamescape.tree.GameTree;
import java.util.List;

/** A game with its tree and all that works on the tree. */
public record Table(Game game, GameTree tree, PolicyTables tables, TreeJudge judge) {
    public static Table of(String specification) {
        Game game = Games.create(specification);
        GameTree tree = GameTree.compile(game).orElseThrow();
        return new Table(game, tree, new PolicyTables(tree, Backend.cpu()), new TreeJudge(tree));
    }

    public Architecture architecture() {
        return Architecture.of(game, List.of(8));
    }

    /** A random policy that is far from uniform play. */
    public NeuralPolicy policy(long seed) {
        return NeuralPolicy.random(architecture(), seed).softened(600);
    }

    public Plan plan(int player, NeuralPolicy policy) {
        return Plan.of(tree.informationStates(player), tables.of(policy, player));
    }

    public Judgement judge(NeuralPolicy first, NeuralPolicy second) {
        return judge.judge(plan(0, first), plan(1, second));
    }

    public Simulator simulator(String kind, Workers workers) {
        return kind.equals("tree")
                ? new TreeSimulator(tables, workers)
                : new BatchedSimulator(game, Backend.cpu(), workers);
    }
}
