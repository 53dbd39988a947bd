package dev.gamescape.oracle.styles;

import static java.util.Objects.requireNonNull;

import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.batch.ForwardingEpisodes;
import dev.gamescape.env.batch.ForwardingSource;
import dev.gamescape.env.batch.NamedAction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A game that notes, for one seat of each episode, what some wishes are about. It serves one batch. */
final class WishRecorder extends ForwardingSource {
    private final List<Wish> wishes;
    private final IntUnaryOperator seatOf;
    private final Map<Integer, List<double[]>> notes = new ConcurrentHashMap<>();

    /** Reads a wish's number at a decision; NaN where it has none. */
    @FunctionalInterface
    private interface Reader {
        double at(Episodes live, int episode, float[] actions);
    }

    WishRecorder(EpisodeSource game, List<Wish> wishes, IntUnaryOperator seatOf) {
        super(game);
        this.wishes = wishes;
        this.seatOf = seatOf;
    }

    /** A row for each decision so far and one for the episode's end, with a number or NaN for each wish. */
    List<double[]> notes(int episode) {
        return requireNonNull(notes.get(episode));
    }

    /** The numbers of one wish. */
    List<Double> trace(int episode, int wish) {
        return notes(episode).stream()
                .map(row -> row[wish])
                .filter(number -> !number.isNaN())
                .toList();
    }

    private Reader reader(Wish wish, int seat) {
        if (wish.subject() == Wish.Subject.OBSERVATION) {
            int feature = layout(seat).features().indexOf(wish.name());
            return observationSpace(seat).isBytes()
                    ? (live, episode, actions) -> Byte.toUnsignedInt(live.byteObservation(episode, seat)[feature])
                    : (live, episode, actions) -> live.observation(episode, seat)[feature];
        }
        if (wish.subject() == Wish.Subject.BEHAVIOUR || wish.subject() == Wish.Subject.LISTED) {
            return (live, episode, actions) -> Double.NaN;
        }
        NamedAction action = NamedAction.find(this, seat, wish.name()).orElseThrow();
        int components = actionSpace(seat).components();
        return (live, episode, actions) -> !action.isChoiceIn(live.legalActions(episode, seat))
                ? Double.NaN
                : (int) actions[episode * components + action.component()] == action.value() ? 1 : 0;
    }

    @Override
    public Episodes begin(int first, int count, long seed) {
        return new Noted(source.begin(first, count, seed), first, count);
    }

    private final class Noted extends ForwardingEpisodes {
        private final int first;
        private final boolean[] over;
        private final Map<Integer, List<Reader>> readers = new ConcurrentHashMap<>();

        Noted(Episodes live, int first, int count) {
            super(live);
            this.first = first;
            over = new boolean[count];
            IntStream.range(0, count).forEach(episode -> notes.put(first + episode, new ArrayList<>()));
        }

        @Override
        public void step(float[][] actions) {
            for (int episode = 0; episode < over.length; episode++) {
                int at = episode;
                int seat = seatOf.applyAsInt(first + episode);
                if (live.isActing(episode, seat)) {
                    notes(first + episode)
                            .add(readers.computeIfAbsent(seat, this::readersOf).stream()
                                    .mapToDouble(reader -> reader.at(live, at, actions[seat]))
                                    .toArray());
                }
            }
            live.step(actions);
            IntStream.range(0, over.length).filter(this::hasJustEnded).forEach(this::noteEnd);
        }

        private List<Reader> readersOf(int seat) {
            return wishes.stream().map(wish -> reader(wish, seat)).toList();
        }

        private boolean hasJustEnded(int episode) {
            return !over[episode] && IntStream.range(0, players()).noneMatch(player -> live.isActing(episode, player));
        }

        private void noteEnd(int episode) {
            over[episode] = true;
            double[] row = new double[wishes.size()];
            Arrays.setAll(
                    row,
                    wish -> wishes.get(wish).subject() == Wish.Subject.BEHAVIOUR
                            ? live.behaviour(episode, seatOf.applyAsInt(first + episode))
                                    .getOrDefault(wishes.get(wish).name(), Double.NaN)
                            : Double.NaN);
            notes(first + episode).add(row);
        }

        @Override
        public void close() {
            live.close();
        }
    }
}
