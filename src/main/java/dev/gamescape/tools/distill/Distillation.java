package dev.gamescape.tools.distill;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Seeds;
import dev.gamescape.exact.EvaluationProgress;
import dev.gamescape.exact.PhantomEvaluator;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.Safetensors;
import dev.gamescape.psro.Entrant;
import dev.gamescape.psro.Growth;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Mixture;
import dev.gamescape.psro.Role;
import dev.gamescape.rl.distill.Distiller;
import dev.gamescape.run.evaluate.Matchup;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.run.family.NeuralFamily;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.family.RunComponents;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.MetaSchema;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.store.InitialPopulation;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.run.store.RunWriter;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.run.train.RunPlan;
import dev.gamescape.run.train.Training;
import dev.gamescape.solver.Profile;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How near the distilled networks came to their mixture.
 *
 * @param nashConv of the networks; null where it cannot be exact
 * @param againstMixture the networks' payoff against the mixture, over the seats
 */
public record Distillation(
        @JsonProperty("nash_conv") @Nullable Double nashConv,
        @JsonProperty("mixture_nash_conv") @Nullable Double mixtureNashConv,
        @JsonProperty("against_mixture") Matchup againstMixture) {

    /** The longest time between two checkpoints of a fit. */
    private static final double CHECKPOINT_SECONDS = 10;

    /** What to distil, and where to. */
    public record Request(Path source, Path out, int batches) {}

    /**
     * Writes a run whose populations each hold one network, fitted to the source's mixture in so many batches. The same
     * request goes on where an earlier one was stopped.
     */
    public static Distillation of(
            Request request,
            Backend backend,
            Resources resources,
            EvaluationProgress progress,
            Consumer<String> notices) {
        if (!Drafts.existIn(request.out)) {
            RunWriter.requireVacant(request.out);
        }
        StoredRun stored = StoredRun.open(request.source);
        TrainedRun<?> run = TrainedRun.of(stored, backend, resources);
        Settings settings = stored.settings().with(Assignment.of(RunSchema.ITERATIONS, 0, "distill"));
        if (!(RunComponents.of(settings, run.game(), backend, resources.workers())
                        .family()
                instanceof NeuralFamily family)) {
            throw new BadInputException(
                    request.source + ": distill is for networks, and this run's oracle trains none");
        }
        MetaGame<Policy> empty = MetaGame.empty(run.game().players(), settings.get(RunSchema.SHARED));
        List<Distiller.Task> tasks = empty.owners()
                .mapToObj(player -> task(run, settings, player, request.batches))
                .toList();
        Drafts drafts = new Drafts(request.out, tasks);
        if (!drafts.isBegun()) {
            drafts.begin(notices);
        }
        Training training;
        if (StoredRun.isBegunIn(request.out)) {
            training = Training.resume(request.out, List.of(), null, resources, notices::accept);
        } else {
            Distiller distiller = new Distiller(family.simulator(), backend, resources.workers());
            double seconds = Math.min(CHECKPOINT_SECONDS, settings.get(RunSchema.CHECKPOINT_SECONDS));
            Growth<Policy> growth = empty.play(
                    resources
                            .workers()
                            .map(tasks.size(), player -> fit(distiller, tasks.get(player), drafts, seconds, notices)),
                    family.payoffEvaluator(settings.get(MetaSchema.EPISODES)),
                    Seeds.derive(settings.get(RunSchema.SEED), "distilled table"),
                    resources.workers());
            training = Training.begin(
                    new RunPlan(
                            settings, run.game(), population(growth, run.game().players())),
                    request.out,
                    resources);
        }
        Distillation result = new Distillation(
                measure(training, progress).nashConv(),
                stored.metrics().get(run.iteration()).nashConv(),
                Matchup.of(run.beside(request.out), run, PhantomEvaluator.MIN_REACH, progress));
        drafts.delete();
        return result;
    }

    private static Entrant<Policy> fit(
            Distiller distiller, Distiller.Task task, Drafts drafts, double seconds, Consumer<String> notices) {
        Distiller.Checkpoint from = drafts.read(task);
        if (from != null) {
            notices.accept("Player " + task.player() + ": going on after batch " + from.batches());
        }
        NeuralPolicy student = distiller.distil(task, from, seconds, reached -> {
            drafts.write(task, reached);
            notices.accept("Player " + task.player() + ": " + reached.batches() + " of " + task.batches() + " batches");
        });
        return new Entrant<>(task.player(), student, Role.MAIN);
    }

    private static Distiller.Task task(TrainedRun<?> run, Settings settings, int player, int batches) {
        if (run.episodes().actionSpace(player).isContinuous()) {
            throw new BadInputException(
                    "player " + player + "'s actions are a box, where one Gaussian cannot play as a mixture of "
                            + "them does; export the mixture instead");
        }
        Mixture<NeuralPolicy> own = networks(run.mixture(player));
        return new Distiller.Task(
                player,
                own.policies(),
                own.weights(),
                IntStream.range(0, run.game().players())
                        .<Distiller.Members>mapToObj(seat -> networks(run.mixture(seat))::draw)
                        .toList(),
                batches,
                2 * settings.get(OracleSchema.EPISODES),
                settings.get(OracleSchema.SEGMENT_STEPS),
                Seeds.derive(Seeds.derive(settings.get(RunSchema.SEED), "distill"), player));
    }

    /** The members with weight. Those without may be fixed opponents, which are no networks. */
    private static Mixture<NeuralPolicy> networks(Mixture<?> mixture) {
        return new Mixture<>(
                mixture.support()
                        .mapToObj(member -> (NeuralPolicy) mixture.policies().get(member))
                        .toList(),
                mixture.support()
                        .mapToDouble(member -> mixture.weights()[member])
                        .toArray());
    }

    private static InitialPopulation population(Growth<Policy> growth, int players) {
        List<Entrant<byte[]>> files = growth.members().stream()
                .map(member -> member.with(Safetensors.encode((NeuralPolicy) member.policy())))
                .toList();
        Profile only = Profile.of(Collections.nCopies(players, new double[] {1}).toArray(double[][]::new));
        return new InitialPopulation(
                new Iteration<>(new Growth<>(files, growth.entries(), List.of()), List.of(), only, only),
                Metrics.EMPTY);
    }

    private static Metrics measure(Training training, EvaluationProgress progress) {
        try (training) {
            return training.run(new Training.Listener() {
                @Override
                public void notice(String message) {}

                @Override
                public void evaluating(String stage, int done, int total) {
                    progress.advanced(stage, done, total);
                }
            });
        }
    }
}
