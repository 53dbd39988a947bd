package dev.gamescape.env.batch;

import dev.gamescape.base.Seeds;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.game.ObservationSpace;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A game for two in which each player takes one of some options, such as a character. The options are actions, or the
 * game {@linkplain EpisodeSource#listedOptions lists} them and is told of them as an episode begins.
 *
 * <p>An action is forced by narrowing the mask. The policy then gives it probability 1 whatever its weights are, so it
 * learns nothing about choosing from that step.
 */
public final class OptionSource extends ForwardingSource {
    private final List<String> names;
    private final boolean shown;
    private final Forcing forcing;
    private final Supplier<Forcing> inTraining;
    private final boolean listed;

    /** By player and option. Null where the player has no such action. */
    private final @Nullable NamedAction[][] actions;

    /**
     * A game in which nothing is forced but in a learner's episodes.
     *
     * @param names the options of both players, which are numbered by their places here
     * @param shown whether an observation is made flat and gets a feature per option, which is 1 once it is taken
     */
    public OptionSource(EpisodeSource source, List<String> names, boolean shown, Supplier<Forcing> inTraining) {
        this(source, names, shown, Forcing.NONE, inTraining);
    }

    private OptionSource(
            EpisodeSource source, List<String> names, boolean shown, Forcing forcing, Supplier<Forcing> inTraining) {
        super(source);
        this.names = names;
        this.shown = shown;
        this.forcing = forcing;
        this.inTraining = inTraining;
        listed = areListed(source, names);
        actions = new NamedAction[2][];
        Arrays.setAll(
                actions,
                player -> names.stream()
                        .map(name -> listed
                                ? null
                                : NamedAction.find(source, player, name).orElse(null))
                        .toArray(NamedAction[]::new));
    }

    /** What the game lists for either player. */
    public static List<String> listedIn(EpisodeSource source) {
        return Stream.concat(source.listedOptions(0).stream(), source.listedOptions(1).stream())
                .distinct()
                .toList();
    }

    /** Whether these names are options that the game lists, and not actions. */
    public static boolean areListed(EpisodeSource source, List<String> names) {
        return listedIn(source).stream().anyMatch(names::contains);
    }

    /** A player's options, where those are set as an episode begins. */
    public List<String> listedNames(int player) {
        return source.listedOptions(player).stream().filter(names::contains).toList();
    }

    /** An option's number, as a {@link Forcing} gives it. */
    public int numberOf(String name) {
        return names.indexOf(name);
    }

    /** The same game with every episode forced in this way. */
    public OptionSource forcedBy(Forcing other) {
        return new OptionSource(source, names, shown, other, () -> other);
    }

    @Override
    public EpisodeSource forLearners() {
        return forcedBy(inTraining.get());
    }

    @Override
    public ObservationSpace observationSpace(int player) {
        ObservationSpace own = source.observationSpace(player);
        int size = own.size() + names.size();
        return !shown ? own : own.isBytes() ? ObservationSpace.bytes(size) : ObservationSpace.floats(size);
    }

    /** The game's own form of an observation is that of its first features, so a script reads it as it always does. */
    @Override
    public Layout layout(int player) {
        Layout own = source.layout(player);
        if (!shown) {
            return own;
        }
        List<String> features = Stream.concat(
                        IntStream.range(0, source.observationSpace(player).size())
                                .mapToObj(own::featureName),
                        names.stream().map(name -> "option=" + name))
                .toList();
        return new Layout(own.agent(), own.observation(), own.action(), features, own.components());
    }

    @Override
    public Live begin(int first, int count, long seed) {
        return begin(first, count, seed, false);
    }

    @Override
    public Episodes beginRendered(int first, int count, long seed) {
        return begin(first, count, seed, true);
    }

    private Live begin(int first, int count, long seed, boolean rendered) {
        int[][] forced = new int[count][];
        int[][] taken = new int[count][];
        Arrays.setAll(forced, episode -> forcing.picks(first + episode, seed));
        Arrays.setAll(taken, episode -> new int[] {Forcing.FREE, Forcing.FREE});
        if (!listed) {
            Episodes live = rendered ? source.beginRendered(first, count, seed) : source.begin(first, count, seed);
            return new Live(live, forced, taken);
        }
        int[][] picks = new int[count][2];
        for (int player = 0; player < 2; player++) {
            List<String> own = source.listedOptions(player);
            List<String> open = listedNames(player).isEmpty() ? own : listedNames(player);
            for (int episode = 0; episode < count; episode++) {
                double draw = Seeds.uniform(Seeds.derive(Seeds.derive(seed, "option of " + player), first + episode));
                String name = forced[episode][player] != Forcing.FREE
                        ? names.get(forced[episode][player])
                        : open.isEmpty() ? null : open.get((int) (draw * open.size()));
                picks[episode][player] = name == null ? Forcing.FREE : own.indexOf(name);
                taken[episode][player] = name == null ? Forcing.FREE : names.indexOf(name);
            }
        }
        return new Live(source.beginWithPicks(first, seed, picks, rendered), forced, taken);
    }

    /** Episodes that know who has taken which option. */
    public final class Live extends ForwardingEpisodes {
        private final int[][] forced;
        private final int[][] taken;
        private boolean closed;

        private Live(Episodes live, int[][] forced, int[][] taken) {
            super(live);
            this.forced = forced;
            this.taken = taken;
        }

        /** The first option that the player took, or {@link Forcing#FREE}. */
        public int taken(int episode, int player) {
            return taken[episode][player];
        }

        @Override
        public float[] observation(int episode, int player) {
            float[] own = live.observation(episode, player);
            float[] seen = shown ? Arrays.copyOf(own, own.length + names.size()) : own;
            if (shown && taken[episode][player] != Forcing.FREE) {
                seen[own.length + taken[episode][player]] = 1;
            }
            return seen;
        }

        @Override
        public byte[] byteObservation(int episode, int player) {
            byte[] own = live.byteObservation(episode, player);
            byte[] seen = shown ? Arrays.copyOf(own, own.length + names.size()) : own;
            if (shown && taken[episode][player] != Forcing.FREE) {
                seen[own.length + taken[episode][player]] = (byte) 0xff;
            }
            return seen;
        }

        /** A player takes a forced option as soon as it is legal, and until then no other option. */
        @Override
        public boolean[] legalActions(int episode, int player) {
            boolean[] legal = live.legalActions(episode, player);
            int option = forced[episode][player];
            NamedAction due =
                    option == Forcing.FREE || taken[episode][player] != Forcing.FREE ? null : actions[player][option];
            if (due != null && legal[due.index()]) {
                legal = due.forcedIn(legal);
            }
            for (int other = 0; due != null && other < names.size(); other++) {
                NamedAction action = actions[player][other];
                legal = action == null ? legal : action.bannedIn(legal);
            }
            return forcing.allowed(player, legal);
        }

        @Override
        public int addDecision(int episode, int player, Observations rows) {
            return rows.add(observation(episode, player), legalActions(episode, player));
        }

        @Override
        public void step(float[][] chosen) {
            for (int player = 0; player < 2 && !listed; player++) {
                int components = actionSpace(player).components();
                for (int episode = 0; episode < taken.length; episode++) {
                    if (taken[episode][player] == Forcing.FREE && live.isActing(episode, player)) {
                        taken[episode][player] = optionIn(chosen[player], episode * components, player);
                    }
                }
            }
            live.step(chosen);
        }

        private int optionIn(float[] chosen, int offset, int player) {
            for (int option = 0; option < names.size(); option++) {
                NamedAction action = actions[player][option];
                if (action != null && (int) chosen[offset + action.component()] == action.value()) {
                    return option;
                }
            }
            return Forcing.FREE;
        }

        @Override
        public void close() {
            for (int episode = 0; episode < taken.length && !closed; episode++) {
                if (!live.isActing(episode, 0) && !live.isActing(episode, 1)) {
                    double lead = (live.payoff(episode, 0) - live.payoff(episode, 1)) / 2;
                    forcing.ended(forced[episode], taken[episode], lead);
                }
            }
            closed = true;
            live.close();
        }
    }
}
