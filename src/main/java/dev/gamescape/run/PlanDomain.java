package dev.gamescape.run;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.builtin.AnyGame;
import dev.gamescape.engine.Backend;
import dev.gamescape.exact.Judge;
import dev.gamescape.exact.LinearGame;
import dev.gamescape.exact.LinearJudge;
import dev.gamescape.exact.SequenceForm;
import dev.gamescape.gamefile.NamedTable;
import dev.gamescape.oracle.Mixture;
import dev.gamescape.oracle.Oracle;
import dev.gamescape.policy.Safetensors;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Referee;
import dev.gamescape.settings.Schema;
import dev.gamescape.settings.Settings;
import dev.gamescape.simulation.PayoffEstimate;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.SinkScore;
import dev.gamescape.solver.Vectors;
import dev.gamescape.tree.GameTree;
import dev.gamescape.vector.ExactOracle;
import dev.gamescape.vector.PreferenceOracle;
import dev.gamescape.vector.SimplexLandscape;
import dev.gamescape.vector.Start;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Mixed strategies of a table, or plans on a tree, with exact payoffs. */
final class PlanDomain implements Domain<double[]> {
    private final @Nullable GameTree tree;
    private final LinearGame linear;
    private final LinearJudge<double[]> judge;
    private final Oracle<double[]> oracle;
    private final @Nullable SinkScore sinkScore;

    PlanDomain(Settings settings, AnyGame game, Backend backend) {
        Optional<NamedTable> table = game.table();
        tree = table.isPresent()
                ? null
                : game.rules()
                        .flatMap(GameTree::compile)
                        .orElseThrow(() -> new BadInputException(
                                game.name() + " is too large to enumerate, which the exact oracle needs; use ppo"));
        linear = tree == null ? LinearGame.of(table.orElseThrow().payoffs()) : new SequenceForm(tree);
        judge = LinearJudge.ofPlans(linear);
        Start start = Start.named(
                settings.get(Schema.START),
                linear,
                table.map(NamedTable::labels).orElse(List.of()));
        if (settings.answersByPreference(game)) {
            PayoffTable payoffs = table.orElseThrow().payoffs();
            oracle = new PreferenceOracle(payoffs, settings.get(Schema.SHARED), start);
            sinkScore = new SinkScore(payoffs, settings.get(Schema.SHARED));
        } else {
            oracle = settings.get(Schema.ORACLE).equals("exact")
                    ? new ExactOracle(linear, start, settings.get(Schema.EXACT_STEP))
                    : Methods.climbing(settings, new SimplexLandscape(linear, start), backend);
            sinkScore = null;
        }
    }

    @Override
    public Oracle<double[]> oracle() {
        return oracle;
    }

    @Override
    public Referee<double[]> referee(int episodes) {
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
    public Optional<Judge<double[]>> judge() {
        return Optional.of(judge);
    }

    @Override
    public List<Behaviour> behaviours(int player, Mixture<double[]> mixture) {
        double[] plan = judge.plan(player, mixture);
        if (tree != null) {
            return Behaviour.onTree(tree.informationStates(player), plan);
        }
        int actions = Math.max(linear.space(0).moves(), linear.space(1).moves());
        return List.of(new Behaviour("player " + player, new float[] {1}, Arrays.copyOf(plan, actions)));
    }

    @Override
    public double[] probabilities(double[] plan, int player, Sight sight) {
        if (tree == null) {
            return Arrays.copyOf(plan, sight.legal().length);
        }
        int state = tree.informationStates(player).numberOf(sight.informationState());
        if (state < 0) {
            throw new BadInputException("the exact oracle's policies go by the information state, and player " + player
                    + " has none named " + Text.quoted(sight.informationState()));
        }
        return linear.space(player).behaviour(plan, state);
    }

    @Override
    public Optional<Double> pcs(MetaGame<double[]> metaGame) {
        return Optional.ofNullable(sinkScore)
                .map(score -> score.of(metaGame.table(), PreferenceOracle.strategiesOf(metaGame.populations())));
    }
}
