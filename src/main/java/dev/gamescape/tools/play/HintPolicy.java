package dev.gamescape.tools.play;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.UnsignedBytes;
import dev.gamescape.behaviour.GameWords;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Policy;
import dev.gamescape.policy.CheckedDecisions;
import dev.gamescape.policy.PolicyException;
import dev.gamescape.psro.Mixture;
import dev.gamescape.solver.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a mixture would do in a person's seat. A member counts by how likely it was to make their moves so far. */
final class HintPolicy implements AutoCloseable {
    private static final int MAX_SHOWN = 6;

    private final EpisodeSource source;
    private final Episodes live;
    private final int player;
    private final ActionSpace space;
    private final List<Policy> members;
    private final List<Policy.Actor> actors;
    private List<Advice> advice = List.of();
    private double[] weights;
    private long seed;

    HintPolicy(Mixture<Policy> mixture, EpisodeSource source, Episodes live, int player, long seed) {
        this.source = source;
        this.live = live;
        this.player = player;
        this.seed = seed;
        space = source.actionSpace(player);
        members = mixture.policies();
        weights = mixture.weights();
        actors = members.stream().map(member -> member.begin(player, 1)).toList();
    }

    /** Asks every member at each of the person's decisions, hint or no hint, since a member may have a memory. */
    void look() {
        seed = Seeds.derive(seed, "next");
        advice = members.stream().map(member -> new Advice(member.name())).toList();
        for (int member = 0; member < actors.size(); member++) {
            Policy.Actor actor = actors.get(member);
            Advice own = advice.get(member);
            PolicyException.around(members.get(member).name(), () -> actor.act(own));
        }
    }

    String hint(GameWords words) {
        if (space.isContinuous()) {
            return "In your place it might play: "
                    + words.action(
                            live, 0, player, advice.get(Vectors.argMax(weights)).action(0));
        }
        double[] chances = new double[space.maskSize()];
        IntStream.range(0, weights.length)
                .forEach(member -> Vectors.addTo(
                        chances, weights[member], advice.get(member).probabilities()));
        boolean[] legal = live.legalActions(0, player);
        int[] sizes = space.sizes();
        List<String> parts = new ArrayList<>();
        for (int component = 0, start = 0; component < sizes.length; start += sizes[component++]) {
            int first = start;
            IntFunction<String> names = words.options(live, 0, player, component);
            parts.add(IntStream.range(first, first + sizes[component])
                    .filter(option -> legal[option])
                    .boxed()
                    .sorted(Comparator.comparingDouble(option -> -chances[option]))
                    .limit(MAX_SHOWN)
                    .map(option -> names.apply(option - first) + " " + Math.round(100 * chances[option]) + "%")
                    .collect(Collectors.joining(
                            ", ",
                            sizes.length == 1
                                    ? " "
                                    : "\n  " + words.traits(player).component(component) + ": ",
                            "")));
        }
        return "In your place it would play:" + String.join("", parts);
    }

    /** After a move that no member makes, and in a box, the weights stay as they are. */
    void saw(float[] action) {
        double[] after = weights.clone();
        int[] sizes = space.sizes();
        for (int component = 0, first = 0; component < sizes.length; first += sizes[component++]) {
            for (int member = 0; member < after.length; member++) {
                after[member] *= advice.get(member).probabilities()[first + (int) action[component]];
            }
        }
        weights = Vectors.sum(after) > 0 ? Vectors.normalised(after) : weights;
    }

    @Override
    public void close() {
        actors.forEach(Policy.Actor::close);
    }

    /** The person's decision, with a member's answer to it. */
    private final class Advice extends CheckedDecisions {
        private double @Nullable [] given;

        Advice(String policy) {
            super(policy, space, 1);
        }

        /** Those that the member gave, or else 1 at the options that it chose. */
        double[] probabilities() {
            if (given != null) {
                return given;
            }
            double[] certain = new double[space.maskSize()];
            int[] sizes = space.sizes();
            for (int component = 0, first = 0; component < sizes.length; first += sizes[component++]) {
                certain[first + (int) action(0)[component]] = 1;
            }
            return certain;
        }

        @Override
        public void sample(int row, double[] probabilities) {
            super.sample(row, probabilities);
            given = probabilities.clone();
        }

        @Override
        public int episode(int row) {
            return 0;
        }

        @Override
        public float[] observation(int row) {
            return source.observationSpace(player).isBytes()
                    ? UnsignedBytes.toFloats(live.byteObservation(0, player))
                    : live.observation(0, player);
        }

        @Override
        public boolean[] legalActions(int row) {
            return live.legalActions(0, player);
        }

        @Override
        public String informationState(int row) {
            return live.textObservation(0, player).informationState();
        }

        @Override
        public long seed(int row) {
            return seed;
        }
    }
}
