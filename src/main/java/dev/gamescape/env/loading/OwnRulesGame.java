package dev.gamescape.env.loading;

import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.CodeDigest;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.GameWatch;
import dev.gamescape.env.batch.WatchedSource;
import dev.gamescape.env.builtin.RulesGame;
import dev.gamescape.env.conformance.EnvironmentCheck;
import dev.gamescape.game.Game;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A user's {@link Game}, whose live episodes are watched. */
final class OwnRulesGame extends RulesGame {
    private final Supplier<CodeDigest> code;
    private final GameWatch watch;
    private @Nullable EnvironmentCheck check;

    OwnRulesGame(Game rules, Supplier<CodeDigest> code, Consumer<String> notices) {
        super(rules);
        this.code = code;
        watch = new GameWatch(rules.name(), notices, this::longest, 0, false);
        if (rules.isZeroSum()) {
            watch.expectTotal(0, 1);
        }
    }

    private synchronized int longest() {
        if (check == null) {
            try (Workers one = new Workers(1)) {
                check = EnvironmentCheck.quick(
                        name(), super.episodes(one).orElseThrow(), false, EnvironmentCheck.QUICK_EPISODES);
            }
        }
        return check.longest();
    }

    @Override
    public Optional<EpisodeSource> episodes(Workers workers) {
        return super.episodes(workers).map(source -> new WatchedSource(source, watch));
    }

    /** A tree is compared whole, so its code may change. */
    @Override
    public CodeDigest code() {
        return tree().isPresent() ? CodeDigest.NONE : code.get();
    }
}
