package dev.gamescape.run.settings;

import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeProfile;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.PerfectInformation;
import dev.gamescape.env.batch.SimultaneousMoves;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.builtin.MixtureModel;
import dev.gamescape.env.conformance.SeatComparison;
import dev.gamescape.env.loading.OptionGame;
import dev.gamescape.env.tree.GameTree;
import dev.gamescape.game.ObservationSpace;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a game declares, or shows in a few seeded episodes of random play. It is played only when that is asked for. */
final class GameTraits {
    private static final int FEW_FEATURES = 40;

    /** A joint-action critic has nine outputs for each option of each player. */
    private static final int FEW_OPTIONS = 64;

    /** The most choices of a player in a short episode. */
    private static final int FEW_CHOICES = 11;

    /** What a recipe's {@code when} may ask of a game, beside the name of a built-in one. */
    private static final Map<String, Predicate<GameTraits>> CONDITIONS = Map.of(
            "zeroSum", traits -> traits.game.players() == 2 && traits.game.isConstantSum(),
            "moversView", GameTraits::showsMoversView,
            "manyPlayers", traits -> traits.game.players() > 2,
            "manyChoices", traits -> traits.isPlayable() && Math.round(traits.decisions()) > FEW_CHOICES,
            "balance", traits -> traits.game instanceof OptionGame,
            "python", traits -> traits.game.isSlow(),
            "image", traits -> traits.isPlayable() && traits.seesImages(),
            "fewFeatures", traits -> traits.isPlayable() && traits.seesFewFeatures());

    private final String specification;
    private final LoadedGame game;
    private final Map<String, Boolean> known = new HashMap<>();
    private @Nullable EpisodeProfile profile;

    GameTraits(String specification, LoadedGame game) {
        this.specification = specification;
        this.game = game;
    }

    static List<String> conditions() {
        return CONDITIONS.keySet().stream().sorted().toList();
    }

    boolean holds(String condition) {
        return once(condition, CONDITIONS.getOrDefault(condition, traits -> isBuiltIn(condition)));
    }

    /** A test may play episodes, and may ask for other traits, which {@code computeIfAbsent} does not allow. */
    private boolean once(String trait, Predicate<GameTraits> test) {
        Boolean holds = known.get(trait);
        if (holds == null) {
            holds = test.test(this);
            known.put(trait, holds);
        }
        return holds;
    }

    private boolean isBuiltIn(String name) {
        return Games.typeOf(specification)
                .filter(type -> type.name().equals(name))
                .isPresent();
    }

    LoadedGame game() {
        return game;
    }

    boolean isOneMove() {
        return game.table().isPresent() || game instanceof MixtureModel;
    }

    boolean isTree() {
        return game.tree().isPresent();
    }

    /** Whether the game has episodes, which the traits below need. */
    boolean isPlayable() {
        try (Workers one = new Workers(1)) {
            return game.episodes(one).isPresent();
        }
    }

    /** The mean number of a player's information states, in a tree. */
    long states() {
        GameTree tree = game.tree().orElseThrow();
        return Math.round(IntStream.range(0, tree.players())
                .map(player -> tree.informationStates(player).size())
                .average()
                .orElseThrow());
    }

    boolean hasPerfectInformation() {
        return once("perfect information", traits -> read(PerfectInformation::holdsIn));
    }

    /** Whether one network can play both sides of a constant-sum game, because each sees it from their own side. */
    private boolean showsMoversView() {
        return holds("zeroSum")
                && isPlayable()
                && hasPerfectInformation()
                && read(source -> new SeatComparison(source).ofSpaces(0, 1).isEmpty()
                        && PerfectInformation.showsMoversView(source));
    }

    /** Whether two players share a constant sum, move at once among few options, and hide nothing. */
    boolean isOpenDuel() {
        return holds("zeroSum")
                && read(source -> IntStream.range(0, 2)
                                .mapToObj(source::actionSpace)
                                .allMatch(space -> !space.isContinuous() && space.maskSize() <= FEW_OPTIONS)
                        && SimultaneousMoves.holdIn(source));
    }

    EpisodeProfile profile() {
        if (profile == null) {
            profile = read(EpisodeProfile::of);
        }
        return profile;
    }

    /** The mean number of a player's steps in an episode. */
    double steps() {
        return profile().steps() / game.players();
    }

    /** The same for the steps with more than one legal action. */
    double decisions() {
        return Math.max(1, profile().choices() / game.players());
    }

    /** The largest number of parts that a player's action has. */
    int actionComponents() {
        return read(source -> IntStream.range(0, source.players())
                .map(player -> source.actionSpace(player).components())
                .max()
                .orElseThrow());
    }

    /** The largest of the players' spaces. */
    ObservationSpace observations() {
        return read(source -> IntStream.range(0, source.players())
                .mapToObj(source::observationSpace)
                .max(Comparator.comparingInt(ObservationSpace::size))
                .orElseThrow());
    }

    private boolean seesImages() {
        return List.of(2, 3).contains(observations().shape().length);
    }

    private boolean seesFewFeatures() {
        return !seesImages() && observations().size() <= FEW_FEATURES;
    }

    private <T> T read(Function<EpisodeSource, T> reader) {
        try (Workers one = new Workers(1)) {
            return reader.apply(game.episodes(one).orElseThrow());
        }
    }
}
