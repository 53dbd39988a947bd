package dev.gamescape.oracle.styles;

import dev.gamescape.base.Normal;
import dev.gamescape.base.Seeds;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Adam;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.ReturnScale;
import dev.gamescape.psro.Mixture;
import dev.gamescape.rl.ppo.Coefficients;
import dev.gamescape.rl.ppo.PpoLearner;
import dev.gamescape.solver.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Trains the styles of every population, round by round. In a round each style plays one batch and learns from it by
 * PPO, side by side with the others and against them as they were when the round began. A round is a function of the
 * {@link State} before it. The trainer lives as long as the scope that it was made in.
 */
public final class StyleTrainer {
    private final Tensors tensors;
    private final Arena arena;
    private final StyleSettings settings;
    private final List<StylePopulation> populations;

    /** At {@code population * count + style}. */
    private final List<PpoLearner> learners = new ArrayList<>();

    private Counts counts;

    /** The work so far. Steps are the decisions of all players. */
    public record Counts(int rounds, long episodes, long steps) {}

    /** All that further training depends on, beside the learners. The names are part of a run's format. */
    public record State(Counts counts, List<StylePopulation.State> populations) {
        /** Before the first round. It plays a few episodes, to find the game's units. */
        public static State initial(Arena arena, StyleSettings settings) {
            long seed = Seeds.derive(settings.seed(), "scale");
            return new State(
                    new Counts(0, 0, 0),
                    IntStream.range(0, arena.populations())
                            .mapToObj(index -> StylePopulation.State.initial(arena, index, settings.count(), seed))
                            .toList());
        }

        public List<GameScale> scales() {
            return populations.stream().map(StylePopulation.State::scale).toList();
        }
    }

    /** A learner's network and optimiser. */
    public record Learner(NeuralPolicy policy, Adam.Moments moments) {}

    /** {@code stored} is empty before the first round. Each style then begins as a member of its mixture. */
    public StyleTrainer(Tensors tensors, Arena arena, StyleSettings settings, State state, List<Learner> stored) {
        this.tensors = tensors;
        this.arena = arena;
        this.settings = settings;
        counts = state.counts;
        populations = IntStream.range(0, arena.populations())
                .mapToObj(index -> new StylePopulation(arena, settings.wishesOf(index), state.populations.get(index)))
                .toList();
        for (int index = 0; index < populations.size(); index++) {
            long seed = Seeds.derive(Seeds.derive(settings.seed(), "starts"), index);
            for (Policy start : Arena.draws(arena.mixtures().get(index), settings.count(), seed)) {
                learners.add(learner(
                        settings.wishesOf(index).builtInto((NeuralPolicy) start, arena.source()),
                        populations.get(index),
                        stored.isEmpty() ? null : stored.get(learners.size())));
            }
        }
    }

    /** PPO would take the value's units from its first batch, in which a mixture may draw every game. */
    private PpoLearner learner(NeuralPolicy start, StylePopulation population, @Nullable Learner stored) {
        PpoLearner learner = new PpoLearner(
                tensors, start, settings.ppo(population), arena.backend().batchLimits(), arena.workers());
        Learner from = stored == null ? new Learner(start, learner.state().moments()) : stored;
        ReturnScale units = Objects.requireNonNullElse(
                start.returnScale(), new ReturnScale(0, population.scale().spread()));
        learner.restore(new PpoLearner.State(from.policy.parameters(), from.moments, units, List.of()));
        return learner;
    }

    /** One round, when this share of the budget is spent. */
    public void round(double progress) {
        long seed = Seeds.derive(Seeds.derive(settings.seed(), "rounds"), counts.rounds);
        List<List<Policy>> styles = styles();
        List<StyleReward> rewards = populations.stream()
                .flatMap(population -> population.rewards(settings.objective(), tensors).stream())
                .toList();
        List<StyleBatch.Result> batches = arena.workers()
                .map(
                        learners.size(),
                        index -> train(index, styles, rewards.get(index), progress, Seeds.derive(seed, index)));
        List<StyleBatch.Result> references = arena.workers().map(populations.size(), index -> {
            StyleBatch.Result reference = reference(index, styles, Seeds.derive(seed, "reference " + index));
            populations.get(index).update(ofPopulation(batches, index), reference, settings.margin());
            return reference;
        });
        List<StyleBatch.Result> all =
                Stream.concat(references.stream(), batches.stream()).toList();
        counts = new Counts(
                counts.rounds + 1,
                counts.episodes
                        + all.stream()
                                .mapToLong(batch -> batch.payoffs().length)
                                .sum(),
                counts.steps + all.stream().mapToLong(StyleBatch.Result::steps).sum());
    }

    private <T> List<T> ofPopulation(List<T> all, int population) {
        return all.subList(population * settings.count(), (population + 1) * settings.count());
    }

    private StyleBatch.Result train(
            int index, List<List<Policy>> styles, StyleReward reward, double progress, long seed) {
        int owner = index / settings.count();
        StylePopulation population = populations.get(owner);
        PpoLearner learner = learners.get(index);
        int episodes = settings.episodes(population.scale());
        Pairing pairing = Pairing.of(arena, styles, owner, episodes, 0.5, Seeds.derive(seed, "pairing"));
        double[] importance = Vectors.of(episodes, episode -> 1);
        Coefficients coefficients = settings.coefficients(population, counts.rounds, progress);
        try {
            return new StyleBatch(arena, population, reward, pairing, settings.wishesOf(owner))
                    .play(
                            learner.network(),
                            seed,
                            settings.segmentSteps(),
                            (rollout, segment) -> learner.learn(
                                    rollout, importance, coefficients, Seeds.derive(seed, segment), false));
        } catch (ArithmeticException e) {
            throw new WorkFailedException(
                    e.getMessage() + " for style " + index % settings.count() + " of player " + owner + " in round "
                            + (counts.rounds + 1),
                    e);
        }
    }

    /** A member of the run's mixture plays against that mixture, and learns nothing. */
    private StyleBatch.Result reference(int owner, List<List<Policy>> styles, long seed) {
        StylePopulation population = populations.get(owner);
        Pairing pairing = Pairing.of(
                arena, styles, owner, settings.episodes(population.scale()), 0, Seeds.derive(seed, "pairing"));
        NeuralPolicy member = (NeuralPolicy) arena.mixtures().get(owner).draw(Seeds.derive(seed, "member"));
        try (Tensors scope = tensors.nested()) {
            return new StyleBatch(
                            arena,
                            population,
                            StyleReward.plain(settings.count()),
                            pairing,
                            new Wishes(owner, List.of()))
                    .play(new Network(scope, member), seed, settings.segmentSteps(), (rollout, segment) -> {});
        }
    }

    /** Each population's styles as they are now. */
    public List<List<Policy>> styles() {
        return IntStream.range(0, populations.size())
                .mapToObj(index -> ofPopulation(learners, index).stream()
                        .<Policy>map(PpoLearner::policy)
                        .toList())
                .toList();
    }

    /** Plays a style against the mixture, with the option that it is required to have, if any. */
    public Arena.Sample play(Policy style, int population, int episodes, long seed) {
        return arena.play(
                Mixture.of(style),
                population,
                episodes,
                seed,
                seat -> settings.wishesOf(population).forcedIn(arena.source(), episode -> seat));
    }

    /** Judges a style by a sample of its play against the mixture. */
    public StyleResult result(int population, int style, String name, Arena.Sample sample) {
        StylePopulation own = populations.get(population);
        double reference = own.reference().mean();
        return new StyleResult(
                population,
                style,
                name,
                sample.mean(),
                reference,
                Normal.QUANTILE_95
                        * Math.sqrt(sample.variance() / sample.payoffs().length
                                + own.reference().squaredError()),
                sample.mean() >= reference - settings.margin(),
                own.recognised(style),
                own.multiplier(style));
    }

    /** The mean of {@link StyleResult#recognised} over all styles. */
    public double recognised() {
        return populations.stream()
                .flatMapToDouble(own -> IntStream.range(0, settings.count()).mapToDouble(own::recognised))
                .average()
                .orElseThrow();
    }

    public GameScale scale(int population) {
        return populations.get(population).scale();
    }

    public Counts counts() {
        return counts;
    }

    public State state() {
        return new State(
                counts, populations.stream().map(StylePopulation::state).toList());
    }

    public List<Learner> learners() {
        return learners.stream()
                .map(learner -> new Learner(learner.policy(), learner.state().moments()))
                .toList();
    }
}
