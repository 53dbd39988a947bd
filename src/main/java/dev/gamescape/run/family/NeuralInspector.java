package dev.gamescape.run.family;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.tree.GameTree;
import dev.gamescape.exact.ExploitabilityEvaluator;
import dev.gamescape.exact.LinearEvaluator;
import dev.gamescape.exact.LinearGame;
import dev.gamescape.exact.SequenceForm;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.psro.Mixture;
import dev.gamescape.rl.rollout.PolicyTables;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Queries networks, and evaluates them exactly where the game has a tree. */
final class NeuralInspector implements PolicyInspector<Policy> {
    private final String name;
    private final @Nullable GameTree tree;
    private final @Nullable LinearEvaluator<Policy> exploitability;

    /** There are no {@code tables} if the game is too large for a tree. */
    NeuralInspector(String name, @Nullable PolicyTables tables) {
        this.name = name;
        tree = tables == null ? null : tables.tree();
        exploitability = tables == null ? null : evaluatorOf(tables);
    }

    private static LinearEvaluator<Policy> evaluatorOf(PolicyTables tables) {
        LinearGame linear = new SequenceForm(tables.tree());
        return new LinearEvaluator<>(linear, (policy, player) -> {
            float[] table = tables.of((NeuralPolicy) policy, player);
            return linear.space(player).plan(move -> table[move]);
        });
    }

    @Override
    public Optional<ExploitabilityEvaluator<Policy>> exploitability() {
        return Optional.ofNullable(exploitability);
    }

    @Override
    public List<Behaviour> behaviours(int player, Mixture<Policy> mixture) {
        if (tree == null || exploitability == null) {
            throw new BadInputException(
                    name + " is too large to enumerate, so its policy cannot be written as a table");
        }
        return Behaviour.onTree(tree.informationStates(player), exploitability.plan(player, mixture));
    }
}
