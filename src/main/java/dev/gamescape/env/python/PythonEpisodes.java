package dev.gamescape.env.python;

import static java.util.Objects.requireNonNull;

import dev.gamescape.base.Json;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.batch.TextObservation;
import dev.gamescape.env.batch.ViolationException;
import dev.gamescape.game.ObservationSpace;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Episodes that live in a worker. A step of them all is one request and one answer, as gamescape_batch.py packs it. */
final class PythonEpisodes implements Episodes {
    private final PythonGame game;
    private final PythonWorker worker;
    private final int players;
    private final int count;

    /** These five have an entry per seat, which is players * episode + player. Only those who act have a mask. */
    private final float[] @Nullable [] floats;

    private final byte[] @Nullable [] bytes;
    private final boolean[] @Nullable [] legal;
    private final boolean[] truncated;
    private final double[] payoffs;
    private boolean closed;

    private record Description(String text, Map<Integer, String> actions) {}

    PythonEpisodes(PythonGame game, PythonWorker worker, int[] seeds) {
        this.game = game;
        this.worker = worker;
        players = game.players();
        count = seeds.length;
        floats = new float[players * count][];
        bytes = new byte[players * count][];
        legal = new boolean[players * count][];
        truncated = new boolean[players * count];
        payoffs = new double[players * count];
        exchange('B', packed(seeds));
    }

    private static ByteBuffer buffer(int numbers) {
        return ByteBuffer.allocate(Integer.BYTES * numbers).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static byte[] packed(int... numbers) {
        ByteBuffer buffer = buffer(numbers.length);
        buffer.asIntBuffer().put(numbers);
        return buffer.array();
    }

    private void exchange(char kind, byte[] request) {
        try {
            unpack(ByteBuffer.wrap(worker.ask(kind, request)).order(ByteOrder.LITTLE_ENDIAN));
        } catch (ViolationException e) {
            worker.close();
            throw e;
        }
    }

    private void unpack(ByteBuffer answer) {
        int[] records = new int[answer.getInt()];
        Arrays.setAll(records, row -> answer.getInt());
        Arrays.setAll(
                payoffs, seat -> ViolationException.requireFinite(game.name(), seat % players, answer.getDouble()));
        Arrays.fill(legal, null);
        for (int entry : records) {
            int seat = entry < 0 ? ~entry : entry;
            truncated[seat] = entry < 0;
            readObservation(answer, seat);
            if (entry >= 0) {
                boolean[] mask = new boolean[game.actionSpace(seat % players).maskSize()];
                for (int option = 0; option < mask.length; option++) {
                    mask[option] = answer.get() != 0;
                }
                legal[seat] = mask;
            }
        }
    }

    private void readObservation(ByteBuffer answer, int seat) {
        ObservationSpace space = game.observationSpace(seat % players);
        if (space.isBytes()) {
            byte[] observation = new byte[space.size()];
            answer.get(observation);
            bytes[seat] = observation;
        } else {
            float[] observation = new float[space.size()];
            answer.asFloatBuffer().get(observation);
            answer.position(answer.position() + Float.BYTES * observation.length);
            floats[seat] = ViolationException.requireFinite(game.name(), seat % players, observation);
        }
    }

    @Override
    public boolean isActing(int episode, int player) {
        return legal[players * episode + player] != null;
    }

    @Override
    public float[] observation(int episode, int player) {
        return requireNonNull(floats[players * episode + player]);
    }

    @Override
    public byte[] byteObservation(int episode, int player) {
        return requireNonNull(bytes[players * episode + player]);
    }

    @Override
    public boolean[] legalActions(int episode, int player) {
        return requireNonNull(legal[players * episode + player]);
    }

    @Override
    public void step(float[][] actions) {
        ByteBuffer request =
                buffer(IntStream.range(0, players).map(this::length).sum());
        for (int player = 0; player < players; player++) {
            request.asFloatBuffer().put(actions[player], 0, length(player));
            request.position(request.position() + Float.BYTES * length(player));
        }
        exchange('S', request.array());
    }

    private int length(int player) {
        return count * game.actionSpace(player).components();
    }

    @Override
    public double payoff(int episode, int player) {
        return payoffs[players * episode + player];
    }

    @Override
    public boolean isTruncated(int episode, int player) {
        return truncated[players * episode + player];
    }

    @Override
    public TextObservation textObservation(int episode, int player) {
        if (!isActing(episode, player)) {
            return TextObservation.ended("");
        }
        Description description = Json.read(worker.ask('W', packed(episode, player)), Description.class);
        return new TextObservation(
                "", description.text(), action -> description.actions().getOrDefault(action, Integer.toString(action)));
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            game.release(worker);
        }
    }
}
