package dev.gamescape.env.batch;

import static java.util.Objects.requireNonNull;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Environment;
import dev.gamescape.game.Episode;
import dev.gamescape.game.ObservationSpace;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Episodes that an {@link Environment} plays in this process. All that it hands out is held to its spaces, and what it
 * throws becomes a {@link ViolationException}.
 */
public final class EnvironmentSource implements EpisodeSource {
    private final Environment environment;
    private final Workers workers;
    private final String name;
    private final int players;
    private final List<ObservationSpace> observationSpaces;
    private final List<ActionSpace> actionSpaces;
    private final int[][] sizes;
    private final boolean[][] allLegal;

    /** Refuses an environment whose declarations do not fit together. */
    public EnvironmentSource(Environment environment, Workers workers) {
        this.environment = environment;
        this.workers = workers;
        name = environment.name();
        players = environment.players();
        if (players < 2) {
            throw new BadInputException(name + ": players() is " + players + ", and a game needs at least 2");
        }
        try {
            observationSpaces = IntStream.range(0, players)
                    .mapToObj(player -> requireNonNull(environment.observationSpace(player), "no observation space"))
                    .toList();
            actionSpaces = IntStream.range(0, players)
                    .mapToObj(player -> requireNonNull(environment.actionSpace(player), "no action space"))
                    .toList();
        } catch (RuntimeException e) {
            throw new BadInputException(name + ": cannot read its spaces: " + Violation.describe(e), e);
        }
        sizes = actionSpaces.stream().map(ActionSpace::sizes).toArray(int[][]::new);
        allLegal = new boolean[players][];
        for (int player = 0; player < players; player++) {
            allLegal[player] = new boolean[actionSpace(player).maskSize()];
            Arrays.fill(allLegal[player], true);
        }
    }

    @Override
    public int players() {
        return players;
    }

    @Override
    public ObservationSpace observationSpace(int player) {
        return observationSpaces.get(player);
    }

    @Override
    public ActionSpace actionSpace(int player) {
        return actionSpaces.get(player);
    }

    @Override
    public Layout layout(int player) {
        return Layout.of(
                observationSpace(player),
                actionSpace(player),
                environment.featureNames(player),
                environment.componentNames(player),
                component -> environment.optionNames(player, component));
    }

    /** One shard is stepped while the device works on the other. */
    @Override
    public int shards() {
        return 2;
    }

    @Override
    public Episodes begin(int first, int count, long seed) {
        return new Live(count, episode -> environment.reset(Seeds.derive(seed, first + episode)));
    }

    @Override
    public List<String> listedOptions(int player) {
        return environment.options(player);
    }

    @Override
    public Episodes beginWithPicks(int first, long seed, int[][] picks, boolean rendered) {
        List<List<String>> options =
                IntStream.range(0, players).mapToObj(this::listedOptions).toList();
        return new Live(
                picks.length,
                episode -> environment.reset(
                        Seeds.derive(seed, first + episode),
                        IntStream.range(0, players)
                                .mapToObj(player -> picks[episode][player] < 0
                                        ? ""
                                        : options.get(player).get(picks[episode][player]))
                                .toList()));
    }

    private boolean[] checkedMask(int player, Optional<boolean[]> given) {
        if (given.isEmpty()) {
            return allLegal[player];
        }
        boolean[] mask = given.get();
        if (mask.length != allLegal[player].length) {
            throw violation(
                    "an action mask has an entry for each action",
                    "the mask of player " + player + " has " + mask.length + " entries for " + actionSpace(player),
                    "list the options of each choice, one choice after another");
        }
        int start = 0;
        for (int size : sizes[player]) {
            int option = start;
            start += size;
            while (option < start && !mask[option]) {
                option++;
            }
            if (option == start) {
                throw violation(
                        "a player who is to act has a legal action",
                        "the mask of player " + player + " allows no option of a choice",
                        "return false from isActing, or add an action that passes");
            }
        }
        return mask;
    }

    private void requireSize(int player, int size) {
        if (size != observationSpace(player).size()) {
            throw violation(
                    "observations fit their space",
                    "player " + player + " sees " + size + " features in " + observationSpace(player),
                    "make observationSpace agree with the observations");
        }
    }

    private ViolationException violation(String rule, String finding, String advice) {
        return new ViolationException(name, new Violation(rule, finding, advice));
    }

    private final class Live extends BufferedEpisodes {
        private final Episode[] episodes;
        private final boolean[] over;

        Live(int count, IntFunction<Episode> reset) {
            super(players(), count);
            episodes = new Episode[count];
            over = new boolean[count];
            forEachLive(episode -> {
                episodes[episode] = reset.apply(episode);
                read(episode);
            });
        }

        @Override
        public void step(float[][] actions) {
            forEachLive(episode -> {
                episodes[episode].step((player, component) -> action(actions, episode, player, component));
                for (int player = 0; player < players; player++) {
                    payoffs[players * episode + player] +=
                            ViolationException.requireFinite(name, player, episodes[episode].reward(player));
                }
                read(episode);
            });
        }

        /** Without the test, a wrong index would read the action of another episode. */
        private float action(float[][] actions, int episode, int player, int component) {
            int components = actionSpace(player).components();
            if (!isActing(episode, player) || component < 0 || component >= components) {
                throw violation(
                        "step reads only the actions that were chosen",
                        "it read component " + component + " of player " + player + ", who "
                                + (isActing(episode, player) ? "acts in " + actionSpace(player) : "is not acting"),
                        "keep to isActing and the action space");
            }
            return actions[player][episode * components + component];
        }

        private void read(int episode) {
            Episode live = episodes[episode];
            over[episode] = true;
            for (int player = 0; player < players; player++) {
                boolean acts = live.isActing(player);
                legal[players * episode + player] = acts ? checkedMask(player, live.legalActions(player)) : null;
                if (acts) {
                    over[episode] = false;
                    observe(episode, player);
                }
            }
            for (int player = 0; player < players && over[episode]; player++) {
                if (live.isTruncated(player)) {
                    truncated[players * episode + player] = true;
                    observe(episode, player);
                }
            }
        }

        private void observe(int episode, int player) {
            if (observationSpace(player).isBytes()) {
                byte[] observation = episodes[episode].byteObservation(player);
                requireSize(player, observation.length);
                bytes[players * episode + player] = observation;
            } else {
                float[] observation = episodes[episode].observation(player);
                requireSize(player, observation.length);
                floats[players * episode + player] = ViolationException.requireFinite(name, player, observation);
            }
        }

        private void forEachLive(IntConsumer work) {
            workers.forEachRange(episodes.length, (from, to) -> {
                try {
                    for (int episode = from; episode < to; episode++) {
                        if (!over[episode]) {
                            work.accept(episode);
                        }
                    }
                } catch (ViolationException e) {
                    throw e;
                } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
                    throw new ViolationException(name, e);
                }
            });
        }

        @Override
        public TextObservation textObservation(int episode, int player) {
            return new TextObservation("", episodes[episode].describe(player), Integer::toString);
        }

        @Override
        public Optional<Rendering> render(int episode) {
            return guarded(() -> Rendering.of(
                    episodes[episode].renderText(),
                    episodes[episode].renderPng().orElse(null)));
        }

        @Override
        public Map<String, Double> behaviour(int episode, int player) {
            return over[episode] ? guarded(() -> Behaviour.finite(episodes[episode].behaviour(player))) : Map.of();
        }

        private <T> T guarded(Supplier<T> call) {
            try {
                return call.get();
            } catch (RuntimeException e) {
                throw new ViolationException(name, e);
            }
        }

        @Override
        public void close() {}
    }
}
