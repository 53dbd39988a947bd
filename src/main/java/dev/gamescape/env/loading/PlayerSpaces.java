package dev.gamescape.env.loading;

import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Layout;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.tables.NamedTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a player's policies are made for. The names are part of a run's format.
 *
 * @param shape of an observation
 * @param sizes of the choices of an action; empty for a box
 * @param box the dimensions of a box
 * @param bounds a hash of its bounds
 * @param strategies their names, where the game is a table
 */
public record PlayerSpaces(
        int[] shape, boolean bytes, int[] sizes, int box, int bounds, Layout layout, List<String> strategies) {
    private static final int MAX_NAMED_OPTIONS = 4096;

    /** Those of each player. The mixture model, which has no moves, has none. */
    static List<PlayerSpaces> of(LoadedGame game) {
        List<List<String>> labels =
                game.table().map(NamedTable::labels).orElse(Collections.nCopies(game.players(), List.of()));
        try (Workers one = new Workers(1)) {
            Optional<EpisodeSource> source = game.episodes(one);
            return IntStream.range(0, source.isPresent() || game.table().isPresent() ? game.players() : 0)
                    .mapToObj(player -> {
                        ObservationSpace seen = source.map(own -> own.observationSpace(player))
                                .orElseGet(() -> ObservationSpace.floats(1));
                        ActionSpace actions = source.map(own -> own.actionSpace(player))
                                .orElseGet(() ->
                                        ActionSpace.discrete(labels.get(player).size()));
                        Layout layout = source.filter(own -> game.table().isEmpty()
                                        && (game.isSlow() || actions.maskSize() <= MAX_NAMED_OPTIONS))
                                .map(own -> own.layout(player))
                                .orElseGet(() -> Layout.of(seen, actions));
                        return of(seen, actions, layout, labels.get(player));
                    })
                    .toList();
        }
    }

    /** Those of a stored network, which knows no names. */
    public static PlayerSpaces of(ObservationSpace seen, ActionSpace actions) {
        return of(seen, actions, Layout.of(seen, actions), List.of());
    }

    private static PlayerSpaces of(ObservationSpace seen, ActionSpace actions, Layout layout, List<String> strategies) {
        return new PlayerSpaces(
                seen.shape(),
                seen.isBytes(),
                actions.sizes(),
                actions.low().length,
                31 * Arrays.hashCode(actions.low()) + Arrays.hashCode(actions.high()),
                layout,
                strategies);
    }

    /** As in {@code float32[12]}. */
    public String observations() {
        return (bytes ? "uint8" : "float32") + Arrays.toString(shape);
    }

    /** As in {@code MultiDiscrete([5, 3])}. */
    public String actions() {
        if (!strategies.isEmpty()) {
            return strategies.size() + " strategies";
        }
        return sizes.length == 0
                ? "Box(" + box + ")"
                : ActionSpace.multiDiscrete(sizes).toString();
    }

    /** What messages call the player. */
    public String name(int player) {
        return layout.agent().isEmpty() ? "player " + player : layout.agent();
    }

    /** Whether they have the same sizes, with every feature and option in its place. */
    public boolean areSameAs(PlayerSpaces was) {
        return Arrays.equals(shape, was.shape)
                && Arrays.equals(sizes, was.sizes)
                && actions().equals(was.actions())
                && bytes == was.bytes
                && bounds == was.bounds
                && SpaceMap.of(was, this).filter(SpaceMap::keepsPlaces).isPresent();
    }

    /** Whether these have fewer features, options or components of a box. */
    boolean isSmallerThan(PlayerSpaces was) {
        return features() < was.features() || options() < was.options() || box < was.box;
    }

    private int features() {
        return Arrays.stream(shape).reduce(1, Math::multiplyExact);
    }

    private int options() {
        return strategies.isEmpty() ? Arrays.stream(sizes).sum() : strategies.size();
    }

    /** A phrase for each space that is not as it was. */
    List<String> changesSince(PlayerSpaces was, int player) {
        List<String> phrases = new ArrayList<>();
        if (!observations().equals(was.observations())) {
            phrases.add(name(player) + " saw " + was.observations() + " and now sees " + observations());
        }
        if (!actions().equals(was.actions())) {
            phrases.add(name(player) + " acted in " + was.actions() + " and now acts in " + actions());
        } else if (bounds != was.bounds) {
            phrases.add("the actions of " + name(player) + " have other bounds");
        }
        return phrases;
    }
}
