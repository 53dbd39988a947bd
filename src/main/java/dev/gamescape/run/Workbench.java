package dev.gamescape.run;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Workers;
import dev.gamescape.builtin.AnyGame;
import dev.gamescape.builtin.MixtureModel;
import dev.gamescape.engine.Backend;
import dev.gamescape.engine.DeviceRequest;
import dev.gamescape.oracle.Oracle;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Psro;
import dev.gamescape.psro.Referee;
import dev.gamescape.settings.Schema;
import dev.gamescape.settings.Settings;
import dev.gamescape.vector.PlaneLandscape;
import java.util.List;
import java.util.function.IntFunction;

/** A game and the {@link Domain} in which some settings train it, on one device. */
record Workbench<P>(Settings settings, AnyGame game, Domain<P> domain, Workers workers) {
    static Workbench<?> of(Settings settings, AnyGame game, Backend backend, Workers workers) {
        if (settings.get(Schema.ORACLE).equals("ppo")) {
            return new Workbench<>(settings, game, new NeuralDomain(settings, game, backend, workers), workers);
        }
        Domain<double[]> domain = game instanceof MixtureModel
                ? new PlaneDomain(Methods.climbing(settings, new PlaneLandscape(), backend))
                : new PlanDomain(settings, game, backend);
        return new Workbench<>(settings, game, domain, workers);
    }

    /** Two of the oracles use no tensors, and so never start the engine. */
    static boolean usesEngine(Settings settings) {
        return List.of("ppo", "gradient").contains(settings.get(Schema.ORACLE));
    }

    /** The device that the settings ask for. */
    static Backend backendFor(Settings settings) {
        DeviceRequest request = DeviceRequest.parse(settings.get(Schema.DEVICE));
        String oracle = settings.get(Schema.ORACLE);
        if (usesEngine(settings)) {
            return Backend.choose(request);
        }
        if (request.kind() == DeviceRequest.Kind.CUDA) {
            throw new BadInputException("CUDA cannot be used: the " + oracle + " oracle runs on the CPU only");
        }
        return Backend.cpu();
    }

    MetaGame<P> emptyMetaGame() {
        return MetaGame.empty(game.players(), settings.get(Schema.SHARED));
    }

    /** Fewer than {@code meta.episodes} once the new entries would take more than their share of an iteration. */
    private int episodesPerEntry(int entries) {
        int wanted = settings.get(Schema.PAYOFF_EPISODES);
        double share = settings.get(Schema.PAYOFF_SHARE);
        double training = (settings.get(Schema.SHARED) ? 1.0 : 2.0)
                * settings.get(Schema.UPDATES)
                * settings.get(Schema.EPISODES);
        return share == 0 ? wanted : (int) Math.min(wanted, Math.max(2, share * training / entries));
    }

    /** The loop before its first iteration, all in this process and with nothing stored. */
    Psro<P> loop() {
        return loop(domain.oracle(), domain::referee);
    }

    /** The same with another oracle, and other referees for a number of episodes. */
    Psro<P> loop(Oracle<P> oracle, IntFunction<Referee<P>> referees) {
        return new Psro<>(
                Methods.of(settings, oracle),
                emptyMetaGame(),
                entries -> referees.apply(episodesPerEntry(entries)),
                settings.get(Schema.SEED),
                workers);
    }
}
