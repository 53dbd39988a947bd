package dev.gamescape.run.train;

import dev.gamescape.base.Seeds;
import dev.gamescape.env.batch.Payoffs;
import dev.gamescape.env.loading.GameChange;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.psro.Growth;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.Match;
import dev.gamescape.psro.Member;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Role;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.run.family.RunComponents;
import dev.gamescape.run.store.StoredGame;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.solver.Profile;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Plays a few entries of a stored table again. Trained members reach parts of a game that no fingerprint's probes do,
 * and a migrated run may have no fingerprint at all.
 */
final class TableAudit {
    private static final int FIRST_EPISODES = 16;
    private static final int MAX_EPISODES = 4000;
    private static final int SLOW_DECISIONS = 8000;
    private static final int DECISIONS = 200_000;

    /** In standard errors. With the term for small samples, an unchanged game all but never gets there. */
    private static final double THRESHOLD = 6;

    private TableAudit() {}

    /** Refuses a game in Java or Python in which the members of the mixture now win something else. */
    static <P> void require(RunComponents<P> components, MetaGame<P> metaGame, StoredRun run, GameLoader games) {
        StoredGame stored = run.storedGame(games);
        List<Iteration<Integer>> outline = run.outline();
        if (outline.isEmpty() || !stored.isCode() || !stored.needsAudit()) {
            return;
        }
        Profile mixture = outline.get(outline.size() - 1).mixture();
        List<MetaGame.Entry> entries =
                Growth.joined(outline.stream().map(Iteration::growth).toList()).entries().stream()
                        .filter(entry -> !metaGame.isShared() || entry.members()[0] != entry.members()[1])
                        .toList();
        double range = 2
                * entries.stream()
                        .map(MetaGame.Entry::estimate)
                        .flatMapToDouble(entry -> IntStream.range(0, entry.mean().length)
                                .mapToDouble(
                                        player -> Math.abs(entry.mean()[player]) + Math.sqrt(entry.variance()[player])))
                        .max()
                        .orElse(0);
        entries.stream()
                .filter(entry -> IntStream.range(0, entry.members().length)
                        .noneMatch(player -> metaGame.members(player)
                                        .get(entry.members()[player])
                                        .role()
                                == Role.OPPONENT))
                .sorted(Comparator.comparingDouble(entry -> -IntStream.range(0, entry.members().length)
                        .mapToDouble(player -> mixture.strategy(player)[entry.members()[player]])
                        .sum()))
                .limit(2)
                .forEach(entry -> finding(components, metaGame, entry, range).ifPresent(finding -> {
                    throw stored.changed(components.game(), GameChange.of(finding));
                }));
    }

    private static <P> Optional<String> finding(
            RunComponents<P> components, MetaGame<P> metaGame, MetaGame.Entry entry, double range) {
        List<Member<P>> members = IntStream.range(0, entry.members().length)
                .mapToObj(player -> metaGame.members(player).get(entry.members()[player]))
                .toList();
        IntFunction<PayoffEstimate> play = episodes -> components
                .family()
                .payoffEvaluator(episodes)
                .playAll(
                        List.of(new Match<>(
                                members.stream().map(Member::policy).toList(), Seeds.derive(episodes, "audit"))),
                        components.workers())
                .get(0);
        PayoffEstimate was = entry.estimate();
        PayoffEstimate now = play.apply(FIRST_EPISODES);
        long affordable = (long) (components.game().isSlow() ? SLOW_DECISIONS : DECISIONS)
                * FIRST_EPISODES
                / Math.max(1, now.steps());
        if (was.count() > 0 && affordable > 2 * FIRST_EPISODES) {
            now = play.apply((int) Math.min(MAX_EPISODES, affordable));
        }
        return differ(was, now, range)
                ? Optional.of(members.stream().map(Member::name).collect(Collectors.joining(" against ")) + " paid "
                        + Payoffs.text(was.mean()) + " in the table, and now pays " + Payoffs.text(now.mean()))
                : Optional.empty();
    }

    /** As in Bernstein's inequality, the second term covers what a small sample has not shown of its variance. */
    static boolean differ(PayoffEstimate was, PayoffEstimate now, double range) {
        double share = was.count() == 0 ? 1e-9 : 1.0 / was.count() + 1.0 / now.count();
        return IntStream.range(0, was.mean().length)
                .anyMatch(player -> Math.abs(was.mean()[player] - now.mean()[player])
                        > THRESHOLD * Math.sqrt(share * Math.max(was.variance()[player], now.variance()[player]))
                                + 2 * THRESHOLD * range * share
                                + 1e-9);
    }
}
