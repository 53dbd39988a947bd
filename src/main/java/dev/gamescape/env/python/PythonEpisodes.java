package dev.gamescape.env.python;

import static java.util.Objects.requireNonNull;

import dev.gamescape.base.Json;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.batch.TextObservation;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Episodes that live in a worker. A step of them all is one request and one answer, as gamescape_batch.py packs it. */
final class PythonEpisodes implements Episodes {
    private final String game;
    private final PythonWorker worker;
    private final Runnable release;

    /** These three have a place per seat, which is 2 * episode + player. */
    private final float[] @Nullable [] observations;

    private final boolean[][] legal;
    private final double[] payoffs;

    private record Words(String known, Map<Integer, String> actions) {}

    PythonEpisodes(String game, PythonWorker worker, int[] seeds, Runnable release) {
        this.game = game;
        this.worker = worker;
        this.release = release;
        observations = new float[2 * seeds.length][];
        legal = new boolean[2 * seeds.length][];
        payoffs = new double[2 * seeds.length];
        unpack(worker.ask('B', packed(seeds)));
    }

    private static byte[] packed(int... numbers) {
        ByteBuffer buffer = ByteBuffer.allocate(Integer.BYTES * numbers.length).order(ByteOrder.LITTLE_ENDIAN);
        buffer.asIntBuffer().put(numbers);
        return buffer.array();
    }

    private void unpack(byte[] answer) {
        PythonWorker.Shape shape = worker.shape();
        ByteBuffer buffer = ByteBuffer.wrap(answer).order(ByteOrder.LITTLE_ENDIAN);
        int[] seats = new int[buffer.getInt()];
        Arrays.setAll(seats, row -> buffer.getInt());
        Arrays.setAll(payoffs, seat -> buffer.getDouble());
        require(
                buffer.remaining() == (long) seats.length * (Float.BYTES * shape.width() + shape.actions()),
                "gave an observation or a mask that is larger than its space");
        require(Arrays.stream(payoffs).allMatch(Double::isFinite), "gave a reward that is not a finite number");
        FloatBuffer floats = buffer.asFloatBuffer();
        int at = answer.length - seats.length * shape.actions();
        Arrays.fill(observations, null);
        for (int seat : seats) {
            float[] observation = new float[shape.width()];
            floats.get(observation);
            observations[seat] = observation;
            legal[seat] = new boolean[shape.actions()];
            boolean any = false;
            for (int action = 0; action < shape.actions(); action++) {
                legal[seat][action] = answer[at++] != 0;
                any |= legal[seat][action];
            }
            require(any, "asked a player to act who has no legal action");
        }
    }

    private void require(boolean kept, String breach) {
        if (!kept) {
            worker.close();
            throw new WorkFailedException(game + " " + breach);
        }
    }

    @Override
    public boolean isActing(int episode, int player) {
        return observations[2 * episode + player] != null;
    }

    @Override
    public float[] observation(int episode, int player) {
        return requireNonNull(observations[2 * episode + player]);
    }

    @Override
    public boolean[] legalActions(int episode, int player) {
        return legal[2 * episode + player];
    }

    @Override
    public void step(float[][] actions) {
        unpack(worker.ask(
                'S',
                packed(IntStream.range(0, payoffs.length)
                        .map(seat -> (int) actions[seat % 2][seat / 2])
                        .toArray())));
    }

    @Override
    public double payoff(int episode, int player) {
        return payoffs[2 * episode + player];
    }

    @Override
    public TextObservation textObservation(int episode, int player) {
        if (!isActing(episode, player)) {
            return TextObservation.ended("");
        }
        Words words = Json.read(worker.ask('W', packed(episode, player)), Words.class);
        return new TextObservation(
                "", words.known(), action -> words.actions().getOrDefault(action, Integer.toString(action)));
    }

    @Override
    public void close() {
        release.run();
    }
}
