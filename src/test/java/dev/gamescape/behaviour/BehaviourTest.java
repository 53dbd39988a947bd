package dev.gamescape.behaviour;

import static dev.gamescape.testing.Camp.ARCHER;
import static dev.gamescape.testing.Camp.WORKER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.behaviour.BehaviourNames.Description;
import dev.gamescape.behaviour.Trait.Kind;
import dev.gamescape.game.Policy;
import dev.gamescape.policy.UniformPolicy;
import dev.gamescape.testing.Camp;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BehaviourTest {
    private static final Policy WORKERS = Camp.script(turn -> new int[] {WORKER, 0});
    private static final Policy ARCHERS = Camp.script(turn -> new int[] {ARCHER, 0});
    private static final List<LongFunction<Policy>> SEATS = List.of(seed -> WORKERS, seed -> WORKERS);

    private static List<Description> described(Camp game, List<Policy> members) {
        return BehaviourNames.of(game.source(), 1, members, SEATS, 32, 0);
    }

    @Test
    void aProfileHasTheSharesTimingsAndResultsOfItsSeat() {
        Policy late = Camp.script(turn -> new int[] {turn < 6 ? WORKER : ARCHER, 0});
        Profiler profiler = new Profiler(new Camp(8, true).source(), List.of(Profiler.Match.of(late, 1, SEATS)));

        assertThat(profiler.play(10, 0, () -> false)).isEqualTo(10);

        BehaviourProfile profile = profiler.profile(0, 1);
        assertThat(profile.of(Trait.of(Kind.RATE, 0, ARCHER)).mean()).isEqualTo(0.25);
        assertThat(profile.of(Trait.of(Kind.FIRST_USE, 0, ARCHER)).mean()).isEqualTo(7);
        assertThat(profile.of(Trait.of(Kind.OPENING, 0, ARCHER)).mean()).isZero();
        assertThat(profile.of(Trait.of(Kind.OBSERVED, 0, 0)).mean()).isEqualTo(3.5);
        assertThat(profile.of(Trait.ofFeature("army size")).mean()).isEqualTo(2);
        assertThat(profile.usages())
                .containsKey(Trait.of(Kind.RATE, 0, 2))
                .doesNotContainKey(Trait.of(Kind.RATE, 0, 3));
        assertThat(new TraitNames(new Camp(8, true).source().layout(1))
                        .sequence(profile.commonestSequence().orElseThrow().choices()))
                .isEqualTo("build worker + stance defend ×6, build archer + stance defend ×2");
        assertThat(profile.outcomes()).containsExactly(10, 0, 0);
        assertThat(profiler.profile(0, 0).outcomes()).containsExactly(0, 0, 10);
        assertThat(profile.repetition()).isEqualTo(1);
    }

    @Test
    void aRoundThatRunsOutOfTimeDoesNotCount() {
        Profiler profiler = new Profiler(new Camp(4, false).source(), List.of(new Profiler.Match(SEATS, 1)));
        AtomicInteger steps = new AtomicInteger();

        int played = profiler.play(100, 0, () -> steps.incrementAndGet() > 10);

        assertThat(played).isBetween(1, 99).isEqualTo(profiler.profile(0, 0).episodes());
        assertThat(profiler.profile(0, 0).length()).isEqualTo(4);
    }

    @Test
    void namesAreTheGamesWordsForWhatSetsEachApart() {
        List<Description> all =
                described(new Camp(8, false), List.of(WORKERS, ARCHERS, Camp.script(turn -> new int[] {2, 0})));

        assertThat(all).map(Description::name).containsExactly("always-worker", "always-archer", "always-siege-tower");
        assertThat(all.get(1).phrases()).contains("build archer: 100%, against 0% for the others");
    }

    @Test
    void theGamesOwnFeaturesComeFirst() {
        assertThat(described(new Camp(8, true), List.of(WORKERS, ARCHERS)))
                .map(Description::name)
                .containsExactly("low-army-size", "high-army-size");
    }

    @Test
    void timingTellsApartTwoThatDoTheSameAsOften() {
        Policy early = Camp.script(turn -> new int[] {WORKER, turn == 1 ? 1 : 0});
        Policy late = Camp.script(turn -> new int[] {WORKER, turn == 7 ? 1 : 0});

        assertThat(described(new Camp(8, false), List.of(early, late)))
                .map(Description::name)
                .containsExactly("early-attack", "late-attack");
    }

    @Test
    void copiesGetNoDifferencesFromNoiseAndStillDistinctNames() {
        List<Description> all = described(new Camp(8, true), Collections.nCopies(3, new UniformPolicy()));

        assertThat(all).flatMap(Description::phrases).isEmpty();
        assertThat(all).map(Description::name).doesNotHaveDuplicates().allMatch(name -> name.startsWith("typical"));
    }

    /**
     * The residuals of 1 in 1 and 1 in 3 about a rate of a half are ±0.5, and an episode has two chances on average.
     */
    @Test
    void aRatePoolsTheChancesOfAllEpisodes() {
        Usage usage = new Usage();
        usage.add(1, 1, 0.5);
        usage.add(1, 3, 1.5);

        assertThat(usage.rate().mean()).isEqualTo(0.5);
        assertThat(usage.rate().standardError()).isCloseTo(0.25, within(1e-12));
    }

    @Test
    void copiesPlayAlikeButTheSameRatesAtOtherTimesDoNot() {
        List<Policy> members = List.of(
                new UniformPolicy(),
                new UniformPolicy(),
                Camp.script(turn -> new int[] {WORKER, turn == 1 ? 1 : 0}),
                Camp.script(turn -> new int[] {WORKER, turn == 7 ? 1 : 0}));
        Profiler profiler = new Profiler(
                new Camp(8, true).source(),
                members.stream()
                        .map(member -> Profiler.Match.of(member, 1, SEATS))
                        .toList());
        profiler.play(100, 0, () -> false);

        assertThat(IntStream.range(0, 3)
                        .mapToObj(match ->
                                Difference.areAlike(profiler.profile(match, 1), profiler.profile(match + 1, 1))))
                .containsExactly(true, false, false);
    }

    @Test
    void momentsKeepTheirPrecisionFarFromZero() {
        Moments all = DoubleStream.of(4, 7, 13, 16)
                .mapToObj(value -> Moments.of(1e9 + value))
                .reduce(Moments.NONE, Moments::plus);

        assertThat(all.variance()).isCloseTo(30, within(1e-6));
    }
}
