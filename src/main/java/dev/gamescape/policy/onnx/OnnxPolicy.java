package dev.gamescape.policy.onnx;

import static java.util.Objects.requireNonNull;

import ai.onnxruntime.OrtException;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.game.Decisions;
import dev.gamescape.policy.Memoryless;
import dev.gamescape.policy.PolicyException;
import dev.gamescape.policy.onnx.OnnxInputs.Row;
import dev.gamescape.policy.onnx.OnnxSession.Values;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An ONNX model in one seat: one of our exports, or a network from elsewhere. docs/policies.md says what is read. */
public final class OnnxPolicy implements Memoryless {
    private static final int MAX_ROWS = 1024;

    private final String name;
    private final OnnxSession session;
    private final OnnxInputs inputs;
    private final OnnxOutput output;

    /** Tries the model on one decision, and throws a {@link BadInputException} if it does not fit the seat. */
    public OnnxPolicy(String name, OnnxSession session, EpisodeSource source, int player) {
        this.name = name;
        this.session = session;
        try {
            inputs = new OnnxInputs(session.inputs(), source, player);
            boolean[] legal = new boolean[source.actionSpace(player).maskSize()];
            Arrays.fill(legal, true);
            Row blank = new Row(new float[source.observationSpace(player).size()], legal, Map.of());
            int rows = inputs.fixedRows() == 0 ? 2 : inputs.fixedRows();
            Map<String, Values> trial = session.run(inputs.values(Collections.nCopies(rows, blank)));
            inputs.memories().forEach((key, size) -> {
                Values next = trial.remove(key);
                if (next == null || next.numbers().length != rows * size) {
                    throw new BadInputException("it takes a memory, and gives no " + key + " of the same shape");
                }
            });
            output = OnnxOutput.among(trial, rows, source.actionSpace(player));
        } catch (OrtException e) {
            throw new BadInputException(name + ": ONNX Runtime cannot run it: " + OnnxSession.reason(e), e);
        } catch (BadInputException e) {
            throw e.at(name);
        }
    }

    /** What the user should know of how the model is played. */
    public String reading() {
        return Text.printable(name) + ": " + output.reading() + "."
                + (session.draws(output.name())
                        ? " The model draws random numbers itself, so results will differ whatever the seed;"
                                + " export its logits for results that repeat."
                        : "");
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean isMemoryless() {
        return inputs.memories().isEmpty();
    }

    @Override
    public Actor begin(int player, int episodes) {
        Map<Integer, Map<String, float[]>> memories = new HashMap<>();
        int step = inputs.fixedRows() == 0 ? MAX_ROWS : inputs.fixedRows();
        return decisions -> {
            if (session.draws(output.name())) {
                // This tells an exact evaluation that the answers are draws.
                decisions.seed(0);
            }
            for (int first = 0; first < decisions.count(); first += step) {
                act(decisions, first, Math.min(step, decisions.count() - first), memories);
            }
        };
    }

    private void act(Decisions decisions, int first, int count, Map<Integer, Map<String, float[]>> memories) {
        // The last row fills up a batch of a fixed size.
        List<Row> rows = IntStream.range(0, Math.max(count, inputs.fixedRows()))
                .map(at -> first + Math.min(at, count - 1))
                .mapToObj(row -> new Row(
                        decisions.observation(row),
                        decisions.legalActions(row),
                        memories.getOrDefault(decisions.episode(row), Map.of())))
                .toList();
        Map<String, Values> outputs = run(rows);
        for (int at = 0; at < count; at++) {
            int place = at;
            Function<String, float[]> own = key -> {
                float[] numbers = requireNonNull(outputs.get(key)).numbers();
                int width = numbers.length / rows.size();
                return Arrays.copyOfRange(numbers, place * width, (place + 1) * width);
            };
            output.answer(name, decisions, first + at, own);
            if (!isMemoryless()) {
                memories.put(
                        decisions.episode(first + at),
                        inputs.memories().keySet().stream().collect(Collectors.toMap(key -> key, own)));
            }
        }
    }

    private Map<String, Values> run(List<Row> rows) {
        try {
            return session.run(inputs.values(rows));
        } catch (OrtException e) {
            throw (PolicyException)
                    new PolicyException(name, "failed in ONNX Runtime: " + OnnxSession.reason(e)).initCause(e);
        }
    }
}
