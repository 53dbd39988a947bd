package dev.gamescape.env.loading;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.CodeDigest;
import dev.gamescape.env.batch.EnvironmentSource;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.GameWatch;
import dev.gamescape.env.batch.WatchedSource;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.conformance.EnvironmentCheck;
import dev.gamescape.game.Environment;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A game that is given as an {@link Environment}. It can be played, and has neither rules nor a tree. */
public final class EnvironmentGame implements LoadedGame {
    private final Environment environment;
    private final Supplier<CodeDigest> code;
    private final GameWatch watch;
    private @Nullable EnvironmentCheck check;

    EnvironmentGame(Environment environment, Supplier<CodeDigest> code, Consumer<String> notices) {
        this.code = code;
        this.environment = environment;
        watch = new GameWatch(environment.name(), notices, () -> check().longest(), 0, false);
    }

    @Override
    public String name() {
        return environment.name();
    }

    @Override
    public int players() {
        return environment.players();
    }

    @Override
    public CodeDigest code() {
        return code.get();
    }

    @Override
    public boolean isSymmetric() {
        return environment.isSymmetric();
    }

    @Override
    public boolean isConstantSum() {
        return environment.isZeroSum();
    }

    @Override
    public Optional<EpisodeSource> episodes(Workers workers) {
        return Optional.of(new WatchedSource(source(workers), watch));
    }

    private EpisodeSource source(Workers workers) {
        EpisodeSource source = new EnvironmentSource(environment, workers);
        if (isSymmetric()
                && !(players() == 2
                        && source.observationSpace(0).equals(source.observationSpace(1))
                        && source.actionSpace(0).equals(source.actionSpace(1)))) {
            throw new BadInputException(name() + ": isSymmetric() needs two players with equal spaces; return false");
        }
        return source;
    }

    @Override
    public List<String> quickCheck() {
        return check().remarks(isConstantSum());
    }

    private synchronized EnvironmentCheck check() {
        if (check == null) {
            try (Workers one = new Workers(1)) {
                check = EnvironmentCheck.quick(name(), source(one), isConstantSum(), EnvironmentCheck.QUICK_EPISODES);
            }
            if (isConstantSum()) {
                check.expectTotalIn(watch);
            }
        }
        return check;
    }
}
