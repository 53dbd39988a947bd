package dev.gamescape.run.family;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.tree.GameTree;
import dev.gamescape.exact.LinearGame;
import dev.gamescape.exact.SequenceForm;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.oracle.vector.ExactOracle;
import dev.gamescape.oracle.vector.InitialStrategy;
import dev.gamescape.oracle.vector.PreferenceOracle;
import dev.gamescape.oracle.vector.SoftmaxParameterization;
import dev.gamescape.psro.Oracle;
import dev.gamescape.psro.PayoffEvaluator;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.run.settings.OracleKind;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.SearchSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.PcsScore;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import dev.gamescape.tables.NamedTable;
import java.util.List;
import java.util.Optional;

/** Mixed strategies of a table, or plans on a tree, with exact payoffs. */
final class TabularFamily implements PolicyFamily<double[]> {
    private final LinearGame linear;
    private final Oracle<double[]> oracle;
    private final TabularInspector inspector;

    TabularFamily(Settings settings, LoadedGame game, Backend backend) {
        Optional<NamedTable> table = game.table();
        GameTree tree = table.isPresent()
                ? null
                : game.tree()
                        .orElseThrow(() -> new BadInputException(
                                game.name() + " is too large to enumerate, which the exact oracle needs; use ppo"));
        linear = tree == null ? LinearGame.of(table.orElseThrow().payoffs()) : new SequenceForm(tree);
        InitialStrategy start = InitialStrategy.named(
                settings.get(RunSchema.START),
                linear,
                table.map(NamedTable::labels).orElse(List.of()));
        if (settings.answersByPreference(game)) {
            PayoffTable payoffs = table.orElseThrow().payoffs();
            oracle = new PreferenceOracle(payoffs, settings.get(RunSchema.SHARED), start);
            inspector = new TabularInspector(linear, tree, new PcsScore(payoffs, settings.get(RunSchema.SHARED)));
        } else {
            oracle = settings.get(OracleSchema.KIND) == OracleKind.EXACT
                    ? new ExactOracle(linear, start, settings.get(SearchSchema.EXACT_STEP))
                    : Methods.localSearch(settings, new SoftmaxParameterization(linear, start), backend);
            inspector = new TabularInspector(linear, tree, null);
        }
    }

    @Override
    public Oracle<double[]> oracle() {
        return oracle;
    }

    @Override
    public PayoffEvaluator<double[]> payoffEvaluator(int episodes) {
        return (plans, seed) -> {
            Profile profile = Profile.of(plans.toArray(double[][]::new));
            return PayoffEstimate.exactly(Vectors.of(plans.size(), player -> linear.value(player, profile)));
        };
    }

    @Override
    public PolicyCodec<double[]> codec() {
        return PolicyCodec.ofVectors(player -> linear.space(player).sequences());
    }

    @Override
    public PolicyInspector<double[]> inspector() {
        return inspector;
    }
}
