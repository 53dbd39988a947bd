package dev.gamescape.env.conformance;

import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.CodeDigest;
import dev.gamescape.env.batch.Payoffs;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.tree.GameTree;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a game in Java or Python behaves, in a form that a run can store. The names are part of a run's format.
 *
 * @param tree a hash of the whole tree, if the game fits in one
 * @param plays else the {@link Probes}: once if they repeat, twice if the game has randomness of its own, and not at
 *     all if that lasts as long as a process does
 */
public record GameFingerprint(@Nullable String tree, List<byte[]> plays, CodeDigest code) {
    public static final GameFingerprint NONE = new GameFingerprint(null, List.of(), CodeDigest.NONE);

    private static final int MAX_EPISODES = 1024;
    private static final int SLOW_DECISIONS = 8000;
    private static final int DECISIONS = 100_000;
    private static final int SHORT_PREFIX_BYTES = 224;
    private static final int LONG_PREFIX_BYTES = 8 * SHORT_PREFIX_BYTES;
    private static final long MAX_NANOS = TimeUnit.SECONDS.toNanos(3);

    /** A stored fingerprint that lacks a part is refused as it is read. */
    public GameFingerprint {
        plays = List.copyOf(plays);
        Objects.requireNonNull(code.definitions());
    }

    /** Plays the game. It fails as the game does. */
    public static GameFingerprint of(LoadedGame game) {
        Optional<GameTree> tree = game.tree();
        if (tree.isPresent()) {
            return new GameFingerprint(TreeDigest.whole(tree.get()), List.of(), game.code());
        }
        int decisions = game.isSlow() ? SLOW_DECISIONS : DECISIONS;
        long start = System.nanoTime();
        Probes first = play(game, MAX_EPISODES, made -> made < decisions && System.nanoTime() - start < MAX_NANOS);
        game.restart();
        Probes second = playAgain(game, first);
        if (ProbeTests.difference(first, second).isEmpty()) {
            return new GameFingerprint(null, List.of(first.packed()), game.code());
        }
        boolean comparable = !ProbeTests.dependsOnProcess(first, second, playAgain(game, first));
        return new GameFingerprint(
                null, comparable ? List.of(first.packed(), second.packed()) : List.of(), game.code());
    }

    private static Probes play(LoadedGame game, int episodes, LongPredicate goOn) {
        try (Workers one = new Workers(1)) {
            return Probes.play(game.episodes(one).orElseThrow(), episodes, goOn);
        }
    }

    private static Probes playAgain(LoadedGame game, Probes earlier) {
        return play(game, Math.min(MAX_EPISODES, earlier.episodes() / Probes.BATCH * Probes.BATCH), made -> true);
    }

    /** Whether a change of behaviour shows as soon as one probe meets it. */
    public boolean repeats() {
        return tree != null || plays.size() == 1;
    }

    /** A value that is equal for fingerprints of one game. A slow game's may hold more or fewer episodes. */
    public Object version() {
        int compared = code.definitions().isEmpty() ? LONG_PREFIX_BYTES : SHORT_PREFIX_BYTES;
        byte[] played = plays.size() == 1 ? plays.get(0) : new byte[0];
        return List.of(String.valueOf(tree), code, Arrays.hashCode(Arrays.copyOf(played, compared)));
    }

    /** The same with the digest of code that has been edited, and still plays as it did. */
    public GameFingerprint with(CodeDigest edited) {
        return new GameFingerprint(tree, plays, edited);
    }

    /** Plays a game with the same spaces, and gives a phrase for each way in which it behaves differently. */
    public List<String> differences(LoadedGame game) {
        if (tree != null) {
            return game.tree().map(TreeDigest::whole).filter(tree::equals).isPresent()
                    ? List.of()
                    : List.of("its tree has other moves, chances, observations or payoffs");
        }
        List<Probes> was =
                plays.stream().map(packed -> new Probes(game.players(), packed)).toList();
        if (was.isEmpty()
                || was.stream()
                        .anyMatch(play -> play.episodes() != was.get(0).episodes()
                                || play.episodes() % Probes.BATCH != 0
                                || play.episodes() > MAX_EPISODES)) {
            return List.of();
        }
        Probes first = was.get(0);
        Probes now = playAgain(game, first);
        Optional<String> difference = ProbeTests.difference(first, now);
        if (difference.isEmpty()) {
            return List.of();
        }
        Probes again = playAgain(game, first);
        if (was.size() > 1 || ProbeTests.difference(now, again).isPresent()) {
            difference = ProbeTests.significantDifference(first, was.get(was.size() - 1), now, again);
        }
        return difference
                .map(found -> Stream.concat(brokenPromise(first, now).stream(), Stream.of(found))
                        .toList())
                .orElse(List.of());
    }

    private static Optional<String> brokenPromise(Probes was, Probes now) {
        if (ended(was).size() == was.episodes() && ended(now).size() < now.episodes()) {
            return Optional.of(
                    "its episodes have stopped ending: some go on for " + Probes.MAX_STEPS + " steps or more");
        }
        PayoffSample before = new PayoffSample(ended(was), true, true, false, 0);
        PayoffSample after = new PayoffSample(ended(now), true, true, false, 0);
        return before.isConstantSum() && after.totalsVary()
                ? Optional.of("it has stopped being constant-sum: its payoffs add up to between "
                        + Payoffs.number(after.totals().getMin()) + " and "
                        + Payoffs.number(after.totals().getMax()))
                : Optional.empty();
    }

    private static List<double[]> ended(Probes probes) {
        return IntStream.range(0, probes.episodes())
                .filter(episode -> probes.get(episode, Probes.UNFINISHED) == 0)
                .mapToObj(probes::payoffs)
                .toList();
    }
}
