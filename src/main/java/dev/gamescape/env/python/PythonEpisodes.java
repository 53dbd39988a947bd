package dev.gamescape.env.python;

import dev.gamescape.base.Json;
import dev.gamescape.env.batch.BufferedEpisodes;
import dev.gamescape.env.batch.Rendering;
import dev.gamescape.env.batch.TextObservation;
import dev.gamescape.env.batch.ViolationException;
import dev.gamescape.game.ObservationSpace;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Episodes that live in a worker. A step of them all is one request and one answer, as gamescape_batch.py packs it. */
final class PythonEpisodes extends BufferedEpisodes {
    private final PythonGame game;
    private final PythonWorker worker;
    private final int count;

    private boolean closed;
    private @Nullable Behaviour behaviour;

    private record Behaviour(Map<Integer, Map<String, Double>> seats) {}

    private record Description(String text, Map<Integer, String> actions) {}

    PythonEpisodes(PythonGame game, PythonWorker worker, int[] seeds, int... picks) {
        super(game.players(), seeds.length);
        this.game = game;
        this.worker = worker;
        count = seeds.length;
        exchange(
                picks.length == 0 ? 'B' : 'P',
                packed(IntStream.concat(IntStream.of(seeds), IntStream.of(picks))
                        .toArray()));
    }

    private static byte[] packed(int... numbers) {
        byte[] packed = new byte[Integer.BYTES * numbers.length];
        view(packed).asIntBuffer().put(numbers);
        return packed;
    }

    private static ByteBuffer view(byte[] message) {
        return ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN);
    }

    private void exchange(char kind, byte[] request) {
        try {
            unpack(view(worker.ask(kind, request)));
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
    public void step(float[][] actions) {
        byte[] request = new byte
                [Float.BYTES * IntStream.range(0, players).map(this::length).sum()];
        FloatBuffer values = view(request).asFloatBuffer();
        for (int player = 0; player < players; player++) {
            values.put(actions[player], 0, length(player));
        }
        behaviour = null;
        exchange('S', request);
    }

    private int length(int player) {
        return count * game.actionSpace(player).components();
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
    public Optional<Rendering> render(int episode) {
        Rendering shown = Json.read(worker.ask('V', packed(episode)), Rendering.class);
        return Rendering.of(shown.text(), shown.png());
    }

    /** One request brings the features of all seats. */
    @Override
    public Map<String, Double> behaviour(int episode, int player) {
        if (behaviour == null) {
            behaviour = Json.read(worker.ask('F', new byte[0]), Behaviour.class);
        }
        return behaviour.seats().getOrDefault(players * episode + player, Map.of());
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            game.release(worker);
        }
    }
}
