package dev.gamescape.run.family;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.file.NamedTable;
import dev.gamescape.env.tree.GameTree;
import dev.gamescape.exact.ExploitabilityEvaluator;
import dev.gamescape.exact.LinearEvaluator;
import dev.gamescape.exact.LinearGame;
import dev.gamescape.exact.SequenceForm;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.model.Safetensors;
import dev.gamescape.oracle.vector.ExactOracle;
import dev.gamescape.oracle.vector.InitialStrategy;
import dev.gamescape.oracle.vector.PreferenceOracle;
import dev.gamescape.oracle.vector.SoftmaxParameterization;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Mixture;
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
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Mixed strategies of a table, or plans on a tree, with exact payoffs. */
final class TabularFamily implements PolicyFamily<double[]> {
    private final @Nullable GameTree tree;
    private final LinearGame linear;
    private final LinearEvaluator<double[]> exploitability;
    private final Oracle<double[]> oracle;
    private final @Nullable PcsScore pcsScore;

    TabularFamily(Settings settings, LoadedGame game, Backend backend) {
        Optional<NamedTable> table = game.table();
        tree = table.isPresent()
                ? null
                : game.tree()
                        .orElseThrow(() -> new BadInputException(
                                game.name() + " is too large to enumerate, which the exact oracle needs; use ppo"));
        linear = tree == null ? LinearGame.of(table.orElseThrow().payoffs()) : new SequenceForm(tree);
        exploitability = LinearEvaluator.ofPlans(linear);
        InitialStrategy start = InitialStrategy.named(
                settings.get(RunSchema.START),
                linear,
                table.map(NamedTable::labels).orElse(List.of()));
        if (settings.answersByPreference(game)) {
            PayoffTable payoffs = table.orElseThrow().payoffs();
            oracle = new PreferenceOracle(payoffs, settings.get(RunSchema.SHARED), start);
            pcsScore = new PcsScore(payoffs, settings.get(RunSchema.SHARED));
        } else {
            oracle = settings.get(OracleSchema.KIND) == OracleKind.EXACT
                    ? new ExactOracle(linear, start, settings.get(SearchSchema.EXACT_STEP))
                    : Methods.localSearch(settings, new SoftmaxParameterization(linear, start), backend);
            pcsScore = null;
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
    public byte[] encode(double[] plan) {
        return Safetensors.encode(plan);
    }

    @Override
    public double[] decode(byte[] file, int player) {
        return Safetensors.decode(file, linear.space(player).moves());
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
        int actions = Math.max(linear.space(0).moves(), linear.space(1).moves());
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
