package dev.gamescape.env.python;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.gamescape.base.Json;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.batch.Rendering;
import dev.gamescape.env.batch.TextObservation;
import dev.gamescape.env.batch.Violation;
import dev.gamescape.env.batch.ViolationException;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The first episode of each game of a vector environment, in arrays that gamescape_vector.py shares. A game that has
 * finished starts again, and takes its first legal actions until the others have finished too.
 */
final class VectorEpisodes implements Episodes {
    private final PythonGame game;
    private final PythonWorker worker;
    private final int players;
    private final ObservationSpace seen;
    private final int[] sizes;
    private final int maskSize;

    /** The action of a box that stands for none: the point within its bounds that is nearest to 0. */
    private final float[] idleAction;

    private final Map<String, Integer> offsets = new LinkedHashMap<>();
    private final ByteBuffer memory;
    private final FloatBuffer floats;
    private final int observationsAt;

    /** These are copies of the shared arrays, which are faster to read. A seat is players * episode + player. */
    private final byte[] masks;

    private final float[] features;
    private final byte[] acting;
    private final byte[] done;
    private final double[] rewards;
    private final float[] chosen;
    private final boolean[] over;
    private final double[] payoffs;

    /** Whether the worker could not vouch that all features are finite. */
    private boolean suspect;

    private boolean closed;

    private record Begin(String file, int count, int seed, Map<String, Integer> offsets) {}

    VectorEpisodes(PythonGame game, PythonWorker worker, int count, int seed) {
        this.game = game;
        this.worker = worker;
        players = game.players();
        seen = game.observationSpace(0);
        ActionSpace actions = game.actionSpace(0);
        sizes = actions.sizes();
        maskSize = actions.maskSize();
        idleAction = new float[actions.components()];
        for (int component = 0; actions.isContinuous() && component < idleAction.length; component++) {
            idleAction[component] = Math.max(actions.low()[component], Math.min(0, actions.high()[component]));
        }
        int seats = count * players;
        int size = place(count);
        observationsAt = at("observations");
        masks = new byte[seats * maskSize];
        acting = new byte[seats];
        done = new byte[count];
        rewards = new double[seats];
        chosen = new float[seats * idleAction.length];
        over = new boolean[count];
        payoffs = new double[seats];
        features = new float[seen.isBytes() ? 0 : seats * seen.size()];
        memory = worker.memory()
                .share(
                        size,
                        file -> worker.ask(
                                'B',
                                Json.compact(new Begin(file, count, seed, offsets))
                                        .getBytes(UTF_8)));
        floats = memory.asFloatBuffer();
        readTurns(true);
    }

    /** Lays the arrays out, widest entries first so that each is aligned, and returns their size. */
    private int place(int count) {
        long seats = (long) count * players;
        String[] names = {"rewards", "actions", "observations", "masks", "acting", "done"};
        long[] bytes = {
            seats * Double.BYTES,
            seats * idleAction.length * Float.BYTES,
            seats * seen.size() * (seen.isBytes() ? 1 : Float.BYTES),
            seats * maskSize,
            seats,
            count
        };
        if (Arrays.stream(bytes).sum() > Integer.MAX_VALUE / 2) {
            throw new WorkFailedException(
                    count + " games of " + game.name() + " need over 1 GB at each step; raise oracle.shards");
        }
        int end = 0;
        for (int array = 0; array < names.length; array++) {
            offsets.put(names[array], end);
            end += (int) bytes[array];
        }
        return end;
    }

    private int at(String array) {
        return requireNonNull(offsets.get(array));
    }

    private void readTurns(boolean mayNotBeFinite) {
        suspect = mayNotBeFinite;
        memory.get(at("masks"), masks).get(at("acting"), acting);
        floats.get(observationsAt / Float.BYTES, features);
        for (int episode = 0, seat = 0; episode < over.length; episode++) {
            int anybody = acting[seat++];
            for (int player = 1; player < players; player++) {
                anybody |= acting[seat++];
            }
            if (anybody == 0 && !over[episode]) {
                throw violation(
                        "somebody acts in a game that is not done",
                        "nobody does in game " + episode,
                        "set done, or play on to the next decision within step()");
            }
        }
    }

    private ViolationException violation(String rule, String finding, String advice) {
        return new ViolationException(game.name(), new Violation(rule, finding, advice));
    }

    @Override
    public void step(float[][] actions) {
        int components = idleAction.length;
        for (int player = 0; player < players; player++) {
            float[] own = actions[player];
            for (int component = 0; component < components; component++) {
                int to = player * components + component;
                for (int from = component; from < over.length * components; from += components) {
                    chosen[to] = own[from];
                    to += players * components;
                }
            }
            for (int episode = 0; episode < over.length; episode++) {
                if (!isActing(episode, player)) {
                    chooseAny(players * episode + player);
                }
            }
        }
        floats.put(at("actions") / Float.BYTES, chosen);
        boolean mayNotBeFinite = worker.ask('S', new byte[0]).length > 0;
        memory.asDoubleBuffer().get(at("rewards") / Double.BYTES, rewards);
        memory.get(at("done"), done);
        for (int seat = 0; seat < rewards.length; seat++) {
            if (rewards[seat] != 0 && !over[seat / players]) {
                payoffs[seat] += ViolationException.requireFinite(game.name(), seat % players, rewards[seat]);
            }
        }
        for (int episode = 0; episode < over.length; episode++) {
            over[episode] |= done[episode] != 0;
        }
        readTurns(mayNotBeFinite);
    }

    private void chooseAny(int seat) {
        int at = seat * idleAction.length;
        System.arraycopy(idleAction, 0, chosen, at, idleAction.length);
        int first = seat * maskSize;
        for (int choice = 0; choice < sizes.length; first += sizes[choice++]) {
            chosen[at + choice] = Math.max(0, firstLegal(first, sizes[choice]));
        }
    }

    private int firstLegal(int first, int size) {
        for (int option = 0; option < size; option++) {
            if (masks[first + option] != 0) {
                return option;
            }
        }
        return -1;
    }

    @Override
    public boolean isActing(int episode, int player) {
        return !over[episode] && acting[players * episode + player] != 0;
    }

    @Override
    public float[] observation(int episode, int player) {
        int first = (players * episode + player) * seen.size();
        float[] observation = Arrays.copyOfRange(features, first, first + seen.size());
        return suspect ? ViolationException.requireFinite(game.name(), player, observation) : observation;
    }

    @Override
    public byte[] byteObservation(int episode, int player) {
        byte[] observation = new byte[seen.size()];
        memory.get(observationsAt + (players * episode + player) * observation.length, observation);
        return observation;
    }

    @Override
    public boolean[] legalActions(int episode, int player) {
        int first = (players * episode + player) * maskSize;
        boolean[] legal = new boolean[maskSize];
        int option = 0;
        for (int size : sizes) {
            int any = 0;
            for (int end = option + size; option < end; option++) {
                any |= masks[first + option];
                legal[option] = masks[first + option] != 0;
            }
            if (any == 0) {
                throw violation(
                        "a player who is to act has a legal action",
                        "the mask of player " + player + " allows no option of a choice",
                        "leave them out of acting, or add an action that passes");
            }
        }
        return legal;
    }

    @Override
    public double payoff(int episode, int player) {
        return payoffs[players * episode + player];
    }

    @Override
    public TextObservation textObservation(int episode, int player) {
        if (!isActing(episode, player)) {
            return TextObservation.ended("");
        }
        String text = seen.isBytes()
                ? Arrays.toString(byteObservation(episode, player))
                : Arrays.toString(observation(episode, player));
        return new TextObservation("", text, game.layout(player).components().get(0)::optionName);
    }

    /** Once an episode is over, its game shows the next. */
    @Override
    public Optional<Rendering> render(int episode) {
        if (over[episode]) {
            return Optional.empty();
        }
        byte[] request = ByteBuffer.allocate(Integer.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(episode)
                .array();
        Rendering shown = Json.read(worker.ask('V', request), Rendering.class);
        return Rendering.of(shown.text(), shown.png());
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            game.release(worker);
        }
    }
}
