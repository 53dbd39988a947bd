package dev.gamescape.oracle.styles;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Forcing;
import dev.gamescape.env.batch.NamedAction;
import dev.gamescape.env.batch.OptionSource;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.psro.Mixture;
import dev.gamescape.solver.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * All that is asked of one population's styles. A required pick is built into their logits, a listed option is forced,
 * and anything else is paid for.
 */
public record Wishes(int population, List<Wish> all) {
    private static final int EPISODES = 64;

    /** A pick that training has given up has a very low logit, which {@code favouring} raises so many times. */
    private static final int FAVOURS = 5;

    /** Finds what the names stand for in each population, and refuses those that no style could act on. */
    public static List<Wish> resolve(Arena arena, List<Wish.Request> requests, List<GameScale> scales, long seed) {
        List<Map<String, Wish.Subject>> known = new ArrayList<>();
        List<Wish> wishes = new ArrayList<>();
        for (Wish.Request request : requests) {
            if (requests.stream()
                            .filter(other -> other.name().equals(request.name()))
                            .count()
                    > 1) {
                throw new BadInputException(Text.quoted(request.name()) + " is in more than one wish; name it once");
            }
            known.clear();
            int before = wishes.size();
            for (int population = 0; population < arena.populations(); population++) {
                known.add(subjects(arena.source(), population, request, scales.get(population)));
                Wish.Subject subject = known.get(population).get(request.name());
                if (subject != null) {
                    Wish bare = new Wish(request.kind(), request.name(), population, subject, 0, 1, 1);
                    wishes.addAll(scaled(arena, bare, seed));
                }
            }
            if (wishes.size() == before) {
                throw refusal(request, known).at("--" + request.kind());
            }
        }
        List<Integer> forced = wishes.stream()
                .filter(wish -> wish.subject() == Wish.Subject.LISTED)
                .map(Wish::population)
                .toList();
        if (forced.stream().distinct().count() < forced.size()) {
            throw new BadInputException("--require: a player has only one of the game's options; name one");
        }
        return wishes;
    }

    private static BadInputException refusal(Wish.Request request, List<Map<String, Wish.Subject>> known) {
        List<String> names =
                known.stream().flatMap(own -> own.keySet().stream()).distinct().toList();
        return names.contains(request.name())
                ? new BadInputException(Text.quoted(request.name())
                        + " was never up to a player, in the mixture's play or in random play")
                : NamedAction.unknown(
                        request.kind() == Wish.Kind.REQUIRE ? "action" : "feature", request.name(), names);
    }

    /** What a wish of this kind can name. The game's behaviour features come first, and then its actions. */
    private static Map<String, Wish.Subject> subjects(
            EpisodeSource source, int seat, Wish.Request request, GameScale scale) {
        Map<String, Wish.Subject> subjects = new LinkedHashMap<>();
        boolean leans = request.kind() != Wish.Kind.REQUIRE;
        if (leans) {
            scale.features().forEach(feature -> subjects.put(feature.name(), Wish.Subject.BEHAVIOUR));
        } else if (source instanceof OptionSource options) {
            options.listedNames(seat).forEach(name -> subjects.put(name, Wish.Subject.LISTED));
        }
        NamedAction.all(source, seat).forEach(action -> subjects.putIfAbsent(action.name(), Wish.Subject.ACTION));
        NamedAction.find(source, seat, request.name())
                .ifPresent(action -> subjects.putIfAbsent(request.name(), Wish.Subject.ACTION));
        if (leans) {
            source.layout(seat).features().forEach(name -> subjects.putIfAbsent(name, Wish.Subject.OBSERVATION));
        }
        return subjects;
    }

    /** The wish with its units, from the mixture's and random play; none if its subject never came up. */
    private static List<Wish> scaled(Arena arena, Wish bare, long seed) {
        int population = bare.population();
        Wishes alone = new Wishes(population, List.of(bare));
        Mixture<Policy> random =
                Mixture.of(NeuralPolicy.random(arena.anyNetwork(population).architecture(), seed));
        List<List<Double>> usual =
                alone.traces(arena, arena.mixtures().get(population), seed).get(0);
        List<List<Double>> both = new ArrayList<>(usual);
        both.addAll(alone.traces(arena, random, seed).get(0));
        if (bare.subject() != Wish.Subject.LISTED && both.stream().allMatch(List::isEmpty)) {
            return List.of();
        }
        boolean once = bare.subject() == Wish.Subject.ACTION
                && both.stream().allMatch(trace -> !trace.contains(1.0) || trace.indexOf(1.0) == trace.size() - 1);
        double spread = Vectors.standardDeviation(values(bare, both));
        return List.of(new Wish(
                bare.kind(),
                bare.name(),
                population,
                once ? Wish.Subject.PICK : bare.subject(),
                mean(values(bare, usual)),
                spread > 0 ? spread : 1,
                Math.max(1, usual.stream().mapToInt(List::size).average().orElseThrow())));
    }

    private static double[] values(Wish wish, List<List<Double>> traces) {
        return traces.stream()
                .mapToDouble(wish::valueOf)
                .filter(Double::isFinite)
                .toArray();
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElse(0);
    }

    /** By wish and episode, for some policies in the population's first seat against the mixture. */
    private List<List<List<Double>>> traces(Arena arena, Mixture<Policy> own, long seed) {
        WishRecorder recorder =
                new WishRecorder(forcedIn(arena.source(), episode -> population), all, episode -> population);
        arena.on(recorder).playBatch(own, population, EPISODES, seed);
        return IntStream.range(0, all.size())
                .mapToObj(wish -> IntStream.range(0, EPISODES)
                        .mapToObj(episode -> recorder.trace(episode, wish))
                        .toList())
                .toList();
    }

    /** A style's mean value for each wish, on fresh episodes. */
    public double[] measure(Arena arena, Policy style, long seed) {
        List<List<List<Double>>> traces = traces(arena, Mixture.of(style), seed);
        return Vectors.of(all.size(), wish -> mean(values(all.get(wish), traces.get(wish))));
    }

    /** The game with the required option, if it is a listed one, forced on one seat of each episode. */
    EpisodeSource forcedIn(EpisodeSource source, IntUnaryOperator seatOf) {
        for (Wish wish : all) {
            if (wish.subject() == Wish.Subject.LISTED && source instanceof OptionSource options) {
                return options.forcedBy((episode, seed) -> {
                    int[] picks = {Forcing.FREE, Forcing.FREE};
                    picks[seatOf.applyAsInt(episode)] = options.numberOf(wish.name());
                    return picks;
                });
            }
        }
        return source;
    }

    /** A network that takes each required pick whenever it is legal. */
    NeuralPolicy builtInto(NeuralPolicy network, EpisodeSource source) {
        NeuralPolicy biased = network;
        for (Wish wish : all) {
            if (wish.kind() == Wish.Kind.REQUIRE && wish.subject() == Wish.Subject.PICK) {
                int logit = NamedAction.find(source, population, wish.name())
                        .orElseThrow()
                        .index();
                for (int times = 0; times < FAVOURS; times++) {
                    biased = biased.favouring(logit);
                }
            }
        }
        return biased;
    }

    /** Pays an episode for its notes, one decision after another. */
    final class Account {
        private final int[] lengths = new int[all.size()];
        private final double[] sums = new double[all.size()];
        private int read;

        /** What the next decision earns, in units of the payoffs' spread. The last also earns what the end adds. */
        double next(List<double[]> notes, boolean last) {
            double before = total();
            for (int end = last ? notes.size() : read + 1; read < end; read++) {
                for (int wish = 0; wish < sums.length; wish++) {
                    double number = notes.get(read)[wish];
                    lengths[wish] += Double.isNaN(number) ? 0 : 1;
                    sums[wish] += Double.isNaN(number) ? 0 : number;
                }
            }
            return total() - before;
        }

        private double total() {
            return IntStream.range(0, sums.length)
                    .mapToDouble(wish -> all.get(wish).pay(lengths[wish], sums[wish]))
                    .sum();
        }
    }
}
