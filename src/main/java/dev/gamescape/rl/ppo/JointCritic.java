package dev.gamescape.rl.ppo;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import dev.gamescape.base.Workers;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.nn.device.BatchLimits;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Adam;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NetworkInputs;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.ReturnScale;
import dev.gamescape.rl.rollout.JointMove;
import dev.gamescape.rl.rollout.Rollout;
import java.io.Serializable;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A critic of both players' actions, for a game of simultaneous moves with nothing hidden. There the cycle lies within
 * each move, and one sampled pair of actions says little about it.
 *
 * <p>It is a network of its own, which gives Q(s, a, b) = V + u(a) + w(b) + e(a)·f(b) with short vectors e and f. An
 * action is a vector with a 1 at each chosen option. Q is linear in each, so putting a distribution in an action's
 * place gives the expected value, for composite actions too. Q is fitted to r + γ·Q(s′, π′, σ′), where π is the
 * learner's distribution and σ the other player's.
 */
public final class JointCritic {
    /** The length of e and f. A full matrix did no better. */
    private static final int RANK = 8;

    private static final int[] FIRST_AXIS = {0};
    private static final int[] SECOND_AXIS = {1};

    /** The rows of a forward pass outside the gradient steps. */
    private static final int MAX_ROWS = 1024;

    private final Tensors tensors;
    private final Network network;
    private final GradientSteps steps;
    private final int ownOutputs;
    private final int otherOutputs;

    /** All that the critic's further training depends on. The names are part of a run's format. */
    public record State(float[] parameters, Adam.Moments moments) implements Serializable {}

    /**
     * What the policy learns from, for each step and in the value head's units.
     *
     * @param actionValues step after step, Q(s, a, σ) for each of the learner's outputs, but for a constant
     * @param returns the critic's targets
     */
    record Estimate(float[] actionValues, float[] returns) {}

    /** Q against one action or distribution of the other player's: {@code base} + Σ x·{@code ofOption}. */
    private record Payoffs(NDArray base, NDArray ofOption) {
        NDArray of(NDArray own) {
            return base.add(ofOption.mul(own).sum(FIRST_AXIS, true));
        }
    }

    /** A critic that begins as {@code start}, which has the shape that {@link #architecture} gives. */
    public JointCritic(
            Tensors tensors,
            NeuralPolicy start,
            int ownOutputs,
            PpoSettings.Optimisation optimisation,
            BatchLimits limits,
            Workers workers) {
        this.tensors = tensors;
        this.ownOutputs = ownOutputs;
        otherOutputs = start.architecture().head().outputs() / (1 + RANK) - ownOutputs;
        network = new Network(tensors, start);
        steps = new GradientSteps(network, new Adam(network.parameters()), optimisation, limits, workers);
    }

    /**
     * The policy's own layers without memory, and outputs for u, w, e and f. The value is V. A user's network is left
     * out.
     */
    public static Architecture architecture(Architecture own, Architecture other) {
        int outputs = (own.head().outputs() + other.head().outputs()) * (1 + RANK);
        return new Architecture(
                own.observations(),
                own.convolutions(),
                own.hidden().isEmpty() ? List.of(128, 128) : own.hidden(),
                /* recurrent= */ false,
                own.normalised(),
                ActionSpace.discrete(outputs),
                own.blocks());
    }

    /** Fits the critic to a rollout, and then says what each action was worth. */
    Estimate learn(TrainingBatch played, ReturnScale scale, double gamma, double rate, long seed) {
        Rollout rollout = played.rollout();
        if (network.architecture().normalised() && network.freeze().lacksStatistics()) {
            network.load(network.freeze().standardising(rollout.observations()).parameters());
        }
        TrainingBatch batch = played.forNetwork(network.architecture());
        float[] values = perStep(rollout, 1, part -> part.expected().of(part.lines(JointMove::own)));
        float[] returns = new float[rollout.size()];
        for (int step = 0; step < returns.length; step++) {
            int next = rollout.next(step);
            // Nobody moves after a truncation, so there the policy's value head, which learns these returns, stands in.
            double later =
                    next < 0 ? 0 : scale.restore(rollout.jointMove(next) == null ? rollout.value(next) : values[next]);
            returns[step] = (float) scale.standardise(rollout.reward(step) + rollout.discount(step, gamma) * later);
        }
        steps.take(tensors, steps.minibatches(batch, seed), (scope, slice) -> loss(scope, batch, slice, returns), rate);
        return new Estimate(perStep(rollout, ownOutputs, part -> part.expected().ofOption), returns);
    }

    /** Some steps of a rollout, whose tensors belong to a scope. */
    private final class Part {
        private final Tensors scope;
        private final Rollout rollout;
        private final int[] chosen;

        Part(Tensors scope, Rollout rollout, int[] chosen) {
            this.scope = scope;
            this.rollout = rollout;
            this.chosen = chosen;
        }

        NetworkInputs inputs() {
            int[] rows = Arrays.stream(chosen).map(rollout::row).toArray();
            return NetworkInputs.unmasked(
                    scope, network.architecture(), rollout.observations().select(rows));
        }

        /** One vector of each step's move, as [entries, steps]. */
        NDArray lines(Function<JointMove, float[]> vector) {
            float[][] byStep = new float[chosen.length][];
            Arrays.setAll(byStep, at -> vector.apply(requireNonNull(rollout.jointMove(chosen[at]))));
            return scope.uploadMatrix(byStep[0].length, chosen.length, into -> {
                for (int entry = 0; entry < byStep[0].length; entry++) {
                    for (float[] own : byStep) {
                        into.put(own[entry]);
                    }
                }
            });
        }

        Payoffs expected() {
            return payoffs(network.run(inputs()), lines(JointMove::other));
        }
    }

    /** Reads back so many lines that {@code compute} gives, for each step that has a move. */
    private float[] perStep(Rollout rollout, int width, Function<Part, NDArray> compute) {
        int[] moved = IntStream.range(0, rollout.size())
                .filter(step -> rollout.jointMove(step) != null)
                .toArray();
        float[] found = new float[rollout.size() * width];
        for (int from = 0; from < moved.length; from += MAX_ROWS) {
            int[] chosen = Arrays.copyOfRange(moved, from, Math.min(moved.length, from + MAX_ROWS));
            try (Tensors scope = tensors.nested()) {
                FloatBuffer lines = scope.view(compute.apply(new Part(scope, rollout, chosen)));
                for (int line = 0; line < width; line++) {
                    for (int step : chosen) {
                        found[step * width + line] = lines.get();
                    }
                }
            }
        }
        return found;
    }

    private Payoffs payoffs(Network.Output output, NDArray other) {
        long linear = (long) ownOutputs + otherOutputs;
        NDList parts = output.logits().split(new long[] {ownOutputs, linear, linear + (long) RANK * ownOutputs});
        NDArray e = parts.get(2).reshape(RANK, ownOutputs, -1);
        NDArray f = parts.get(3).reshape(RANK, otherOutputs, -1).mul(other).sum(SECOND_AXIS, true);
        return new Payoffs(
                output.values().add(parts.get(1).mul(other).sum(FIRST_AXIS, true)),
                parts.get(0).add(e.mul(f).sum(FIRST_AXIS)));
    }

    /** The squared error of Q at the actions that were taken. Each row has one step. */
    private Loss loss(Tensors scope, TrainingBatch batch, TrainingBatch.Slice slice, float[] returns) {
        int[] chosen =
                Arrays.stream(slice.rows()).map(row -> batch.stepOf(row, 0)).toArray();
        Part part = new Part(scope, batch.rollout(), chosen);
        NetworkInputs inputs = part.inputs();
        NDArray own = part.lines(JointMove::ownAction);
        NDArray other = part.lines(JointMove::otherAction);
        float[] targets = new float[chosen.length];
        float[] shares = new float[chosen.length];
        for (int at = 0; at < chosen.length; at++) {
            targets[at] = returns[chosen[at]];
            shares[at] = batch.share(slice.rows()[at]);
        }
        NDList uploaded = scope.uploadVectors(targets, shares);
        return new Loss() {
            @Override
            public NetworkInputs inputs() {
                return inputs;
            }

            @Override
            public NDArray of(Network.Output output) {
                NDArray error = payoffs(output, other).of(own).reshape(-1).sub(uploaded.get(0));
                return error.mul(error).dot(uploaded.get(1));
            }
        };
    }

    public float[] parameters() {
        return network.freeze().parameters();
    }

    public State state() {
        return new State(parameters(), steps.optimiser().moments(tensors));
    }

    public void restore(State state) {
        network.load(state.parameters);
        steps.optimiser().restore(tensors, state.moments);
    }
}
