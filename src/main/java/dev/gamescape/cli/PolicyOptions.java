package dev.gamescape.cli;

import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.DeviceRequest;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.policy.PolicyLoader;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What a command that plays named policies computes with, and the code that it may run. */
final class PolicyOptions {
    static final String GAME_HELP = "A game, as train takes it.";

    @Option(names = "--device", paramLabel = "D", description = "cpu (the default), auto, cuda or cuda:N.")
    String device = "cpu";

    @Mixin
    Threads threads;

    @Mixin
    GameCode code;

    /** Opens the game that {@code --game} names, and does some work with a loader of policies for it. */
    <T> T with(String game, Function<PolicyLoader, T> work) {
        return with(game, List.of(), work);
    }

    /** The same under what {@code --set} gave, which may say how a table is read. */
    <T> T with(String game, List<String> changes, Function<PolicyLoader, T> work) {
        return withResources((backend, resources) -> {
            LoadedGame opened = new Settings(naming(game, changes, resources.games())).game(resources.games());
            opened.quickCheck();
            try (PolicyLoader policies = new PolicyLoader(opened, backend, resources)) {
                return work.apply(policies);
            }
        });
    }

    /** What {@code --set} and {@code --game} assign. */
    static List<Assignment> naming(String game, List<String> changes, GameLoader games) {
        return Stream.concat(
                        changes.stream().map(Assignment::parse),
                        Stream.of(new Assignment(RunSchema.GAME.key(), game, "--game").qualified(games)))
                .toList();
    }

    /** The same for work that opens its game itself. */
    <T> T withResources(BiFunction<Backend, Resources, T> work) {
        try (Resources resources = threads.start(code.loader(), null)) {
            Backend backend = Backend.choose(DeviceRequest.parse(device), code.python);
            return Interruption.during(resources.workers(), () -> {}, () -> work.apply(backend, resources));
        }
    }
}
