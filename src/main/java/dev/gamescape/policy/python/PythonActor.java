package dev.gamescape.policy.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gamescape.base.Json;
import dev.gamescape.env.python.PythonWorker;
import dev.gamescape.game.Decisions;
import dev.gamescape.game.Policy;
import dev.gamescape.policy.Inspection;
import dev.gamescape.policy.PolicyException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.stream.IntStream;

/** An actor that lives in a worker. All the rows of a call are one request and one answer. */
record PythonActor(PythonWorker worker, String policy, int id, int member, int player, boolean readsStates)
        implements Policy.Actor {
    private static final int HEAD_NUMBERS = 6;

    /** The first byte of an answer, unless all went well. */
    private static final int DREW = 1;

    private static final int FAULT = 2;

    @Override
    public void act(Decisions decisions) {
        byte[] answer = ask('A', request(decisions));
        if (answer[0] == FAULT) {
            throw new PolicyException(policy, new String(answer, 1, answer.length - 1, UTF_8));
        }
        if (answer[0] == DREW && decisions instanceof Inspection inspection) {
            inspection.markRandom();
        }
        FloatBuffer actions = view(answer).position(1).asFloatBuffer();
        for (int row = 0; row < decisions.count(); row++) {
            float[] action = new float[decisions.actionSpace().components()];
            actions.get(action);
            decisions.choose(row, action);
        }
    }

    /** A head, and then the rows' episodes, observations, masks and information states. */
    private byte[] request(Decisions decisions) {
        int count = decisions.count();
        boolean inspected = decisions instanceof Inspection;
        byte[] states = readsStates
                ? Json.compact(IntStream.range(0, count)
                                .mapToObj(decisions::informationState)
                                .toList())
                        .getBytes(UTF_8)
                : new byte[0];
        int perRow = Integer.BYTES
                + Float.BYTES * decisions.observation(0).length
                + decisions.actionSpace().maskSize();
        byte[] bytes = new byte[Integer.BYTES * HEAD_NUMBERS + count * perRow + states.length];
        ByteBuffer request = view(bytes);
        request.putInt(id).putInt(member).putInt(player).putInt(count).putInt(inspected ? 1 : 0);
        request.putInt(inspected ? 0 : (int) (decisions.seed(0) >>> 33));
        for (int row = 0; row < count; row++) {
            request.putInt(decisions.episode(row));
        }
        for (int row = 0; row < count; row++) {
            for (float feature : decisions.observation(row)) {
                request.putFloat(feature);
            }
        }
        for (int row = 0; row < count; row++) {
            for (boolean legal : decisions.legalActions(row)) {
                request.put((byte) (legal ? 1 : 0));
            }
        }
        request.put(states);
        return bytes;
    }

    private static ByteBuffer view(byte[] message) {
        return ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** A shard may go on in another thread, and so meet the worker's own. */
    private byte[] ask(char kind, byte[] body) {
        synchronized (worker) {
            return worker.ask(kind, body);
        }
    }

    @Override
    public void close() {
        synchronized (worker) {
            if (worker.isAlive()) {
                byte[] request = new byte[Integer.BYTES];
                view(request).putInt(id);
                worker.ask('C', request);
            }
        }
    }
}
