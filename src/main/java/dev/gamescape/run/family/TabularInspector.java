package dev.gamescape.run.family;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.env.tree.GameTree;
import dev.gamescape.exact.ExploitabilityEvaluator;
import dev.gamescape.exact.LinearEvaluator;
import dev.gamescape.exact.LinearGame;
import dev.gamescape.oracle.vector.PreferenceOracle;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Mixture;
import dev.gamescape.solver.PcsScore;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Evaluates and queries mixed strategies of a table, or realisation plans on a tree. */
final class TabularInspector implements PolicyInspector<double[]> {
    private final LinearGame linear;
    private final LinearEvaluator<double[]> exploitability;
    private final @Nullable GameTree tree;
    private final @Nullable PcsScore pcsScore;

    /** A table has no {@code tree}, and only the preference-based oracle has a {@code pcsScore}. */
    TabularInspector(LinearGame linear, @Nullable GameTree tree, @Nullable PcsScore pcsScore) {
        this.linear = linear;
        this.tree = tree;
        this.pcsScore = pcsScore;
        exploitability = LinearEvaluator.ofPlans(linear);
    }

    @Override
    public Optional<ExploitabilityEvaluator<double[]>> exploitability() {
        return Optional.of(exploitability);
    }

    @Override
    public List<Behaviour> behaviours(int player, Mixture<double[]> mixture) {
        double[] plan = exploitability.plan(player, mixture);
        if (tree != null) {
            return Behaviour.onTree(tree.informationStates(player), plan);
        }
        int actions = Math.max(
                plan.length,
                Math.max(linear.space(0).sequences(), linear.space(1).sequences()));
        return List.of(new Behaviour("player " + player, new float[] {1}, Arrays.copyOf(plan, actions)));
    }

    @Override
    public double[] probabilities(double[] plan, int player, PolicyInput input) {
        if (tree == null) {
            return Arrays.copyOf(plan, input.legal().length);
        }
        int state = tree.informationStates(player).numberOf(input.informationState());
        if (state < 0) {
            throw new BadInputException("the exact oracle's policies go by the information state, and player " + player
                    + " has none named " + Text.quoted(input.informationState()));
        }
        return linear.space(player).behaviour(plan, state);
    }

    @Override
    public Optional<Double> pcs(MetaGame<double[]> metaGame) {
        return Optional.ofNullable(pcsScore)
                .map(score -> score.of(metaGame.table(), PreferenceOracle.strategiesOf(metaGame.populations())));
    }
}
