package dev.gamescape.run.train;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.loading.GameChange;
import dev.gamescape.env.loading.GameIdentity;
import dev.gamescape.env.loading.SpaceMap;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.Image;
import dev.gamescape.nn.model.Safetensors;
import dev.gamescape.psro.Entrant;
import dev.gamescape.psro.Role;
import dev.gamescape.run.settings.NetworkSchema;
import dev.gamescape.run.settings.OracleKind;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.store.StoredNetworks;
import dev.gamescape.run.store.StoredRun;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a run's policy files fit a changed game, or refuses with the sizes. */
final class PolicyTransfer {
    private final StoredRun run;
    private final LoadedGame game;
    private final GameIdentity was;
    private final GameIdentity now;
    private final List<String> changes;
    private final Map<Integer, SpaceMap> maps = new HashMap<>();

    PolicyTransfer(StoredRun run, GameIdentity was, LoadedGame game) {
        this.run = run;
        this.game = game;
        this.was = was;
        now = GameIdentity.outline(game);
        changes = was.changedSpaces(now.players());
        if (run.populationSizes().length != game.players()
                || (now.players().isEmpty() != was.players().isEmpty() && !isCode())) {
            throw misfit(
                    changes.isEmpty() ? "its players are not those of the run" : "a population belongs to one player");
        }
        // The games that users do not write lay out their features anew at each size.
        if (!changes.isEmpty()
                && Stream.of(run.settings().get(RunSchema.GAME), game.name())
                        .anyMatch(PolicyTransfer::hasFixedLayout)) {
            throw misfit("its features and actions do not keep their places");
        }
    }

    private boolean isCode() {
        return GameSpecs.isCode(run.settings().get(RunSchema.GAME));
    }

    private static boolean hasFixedLayout(String name) {
        return Games.typeOf(name).isPresent() || name.startsWith(GameSpecs.OPEN_SPIEL);
    }

    /** What the user should know of weights that were moved, if any were. */
    Optional<String> notice() {
        return IntStream.range(0, was.players().size()).allMatch(this::isUnchanged)
                ? Optional.empty()
                : Optional.of("The members keep their weights in the new spaces. Features and actions are "
                        + "matched by their names and "
                        + "keys; where there are none, the new ones are taken to come last.");
    }

    private boolean isUnchanged(int player) {
        return now.players().get(player).areSameAs(was.players().get(player));
    }

    private SpaceMap map(int player) {
        return maps.computeIfAbsent(
                player,
                key -> SpaceMap.of(was.players().get(player), now.players().get(player))
                        .orElseThrow(() ->
                                misfit("weights can be kept only where the spaces have grown, and every feature and "
                                        + "action is still there")));
    }

    byte[] fitted(Entrant<byte[]> member) {
        int player = member.player();
        boolean network = run.settings().get(OracleSchema.KIND) == OracleKind.PPO;
        if (member.role() == Role.OPPONENT || was.players().isEmpty()) {
            return member.policy();
        }
        if (!network
                && (!Objects.equals(was.informationStates(), now.informationStates())
                        || was.players().get(player).strategies().isEmpty()
                                != game.table().isEmpty())) {
            throw misfit("a tabular policy needs the same information states and actions");
        }
        if (isUnchanged(player)) {
            return member.policy();
        }
        return network ? network(member.policy(), player) : strategy(member.policy(), player);
    }

    private byte[] network(byte[] file, int player) {
        try (Workers one = new Workers(1)) {
            EpisodeSource source = game.episodes(one).orElseThrow(() -> misfit("it has no episodes"));
            return StoredNetworks.architecture(file, run.settings())
                    .flatMap(architecture -> GrownNetwork.of(
                            Safetensors.decode(file, architecture),
                            source.observationSpace(player),
                            source.actionSpace(player),
                            map(player)))
                    .filter(policy -> isAsSettingsHaveIt(policy.architecture()))
                    .map(Safetensors::encode)
                    .orElseThrow(() ->
                            misfit("a network with convolutions or blocks keeps its observations, as does your own, "
                                    + "which keeps its actions too if it gives logits, "
                                    + "and one whose file does not state its shape keeps all its spaces"));
        }
    }

    /** A vector that has become an image would get convolutions. */
    private boolean isAsSettingsHaveIt(Architecture network) {
        return !network.isPerceptron()
                || Image.of(network.observations()).isEmpty()
                || run.settings().get(NetworkSchema.KIND) == NetworkSchema.Kind.MLP;
    }

    private byte[] strategy(byte[] file, int player) {
        if (game.table().isEmpty()) {
            return file;
        }
        int[] places = map(player).options()[0];
        double[] old = Safetensors.decode(file, places.length);
        double[] grown = new double[now.players().get(player).strategies().size()];
        for (int strategy = 0; strategy < places.length; strategy++) {
            grown[places[strategy]] = old[strategy];
        }
        return Safetensors.encode(grown);
    }

    private BadInputException misfit(String reason) {
        return new BadInputException(Text.printable(run.folder() + ": its policies are for game="
                + run.settings().get(RunSchema.GAME)
                + ", and do not fit " + (game.name().equals(was.name()) ? "that game as it is now" : game.name()) + ": "
                + (changes.isEmpty() ? "" : new GameChange(changes, List.of()).text() + "; ") + reason
                + ". Train a new run"));
    }
}
