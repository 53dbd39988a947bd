package dev.gamescape.tools.report;

import static dev.gamescape.base.Numbers.counted;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.behaviour.BehaviourNames;
import dev.gamescape.behaviour.BehaviourNames.Description;
import dev.gamescape.behaviour.BehaviourProfile;
import dev.gamescape.behaviour.GameWords;
import dev.gamescape.behaviour.Profiler;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.game.Policy;
import dev.gamescape.psro.Mixture;
import dev.gamescape.psro.Role;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.tools.replay.Recorder;
import dev.gamescape.tools.replay.Replay;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Plays a run's mixtures and its chosen members, for their behaviour and their replays, within a time limit. */
final class Playtester {
    static final int EPISODES = 400;

    /** The mixtures play more, since it takes many episodes to say that an action is never taken. */
    static final int MIXTURE_MULTIPLE = 5;

    /** Fewer episodes than these tell nothing of a member. */
    private static final int MIN_EPISODES = 8;

    private static final int MAX_REPLAYS = 40;
    static final long SEED = Seeds.derive(0, "report");

    private final TrainedRun<?> run;
    private final RunTable table;
    private final Workers workers;
    private final EpisodeSource source;
    private final GameWords words;
    private final Map<Seated, Policy> policies = new HashMap<>();

    Playtester(TrainedRun<?> run, RunTable table, Workers workers) {
        this.run = run;
        this.table = table;
        this.workers = workers;
        source = run.episodes();
        GameWords own = new GameWords(source);
        words = run.game().table().map(named -> own.withOptions(named.labels())).orElse(own);
    }

    /** The user's own opponents are code, which a report does not run. */
    private boolean isPlayable(Seated member) {
        return table.member(member).role() != Role.OPPONENT;
    }

    private Policy policy(Seated member) {
        return policies.computeIfAbsent(member, first -> run.policy(member.player(), member.id()));
    }

    private Seated draw(int player, long seed) {
        int owner = table.isShared() ? 0 : player;
        return new Mixture<>(table.population(owner).toList(), table.mixture().strategy(player)).draw(seed);
    }

    /** Says when so much time has passed from now, and throws once the user interrupts. */
    static BooleanSupplier after(Duration time, Workers workers) {
        long start = System.nanoTime();
        return () -> {
            workers.throwIfCancelled();
            return Duration.ofNanos(System.nanoTime() - start).compareTo(time) > 0;
        };
    }

    /** Three quarters of the time are for the profiles. The replays may take {@code replaySize} characters. */
    Playtest play(List<Seated> roster, List<Seated> cycle, Duration time, long replaySize) {
        List<Seated> members = roster.stream().filter(this::isPlayable).toList();
        Profiler profiler = profiler(members);
        int played = profiler.play(EPISODES, SEED, after(time.dividedBy(4).multipliedBy(3), workers));
        Map<Seated, BehaviourProfile> profiles = new HashMap<>();
        IntStream.range(0, played < MIN_EPISODES ? 0 : members.size())
                .forEach(place -> profiles.put(
                        members.get(place),
                        profiler.profile(place + 1, members.get(place).player())));
        List<BehaviourProfile> mixtures = IntStream.range(0, played == 0 ? 0 : table.players())
                .mapToObj(player -> profiler.profile(0, player))
                .toList();
        MemberNames names = new MemberNames(
                table, IntStream.range(0, table.players()).mapToObj(words::seat).toList(), describe(members, profiles));
        List<Replay> replays = record(lineups(members, cycle), names, replaySize, after(time.dividedBy(4), workers));
        Map<Seated, Integer> replayOf = new HashMap<>();
        IntStream.range(0, Math.min(members.size(), replays.size()))
                .forEach(place -> replayOf.put(members.get(place), place));
        return new Playtest(
                names,
                mixtures,
                profiles,
                !run.game().isTableFile(),
                table.owners()
                        .filter(player -> played > 0)
                        .mapToObj(player -> ActionUse.of(
                                mixtures.get(player), source.actionSpace(player), words.traits(player), isTable()))
                        .toList(),
                replays,
                replayOf,
                played == EPISODES
                        ? List.of()
                        : List.of("The time allowed " + counted(played, "episode") + " of each policy, and not "
                                + EPISODES + (played < MIN_EPISODES ? ": too few to describe them" : "")
                                + ". --time gives more."));
    }

    private boolean isTable() {
        return run.game().table().isPresent();
    }

    private Profiler profiler(List<Seated> members) {
        List<LongFunction<Policy>> mixtures = IntStream.range(0, table.players())
                .<LongFunction<Policy>>mapToObj(player -> seed -> policy(draw(player, seed)))
                .toList();
        return new Profiler(
                source,
                Stream.concat(
                                Stream.of(new Profiler.Match(mixtures, MIXTURE_MULTIPLE)),
                                members.stream()
                                        .map(member -> Profiler.Match.of(policy(member), member.player(), mixtures)))
                        .toList());
    }

    /** A member that is alone in its seat is not typical of anything, and so may keep its own name. */
    private Map<Seated, Description> describe(List<Seated> members, Map<Seated, BehaviourProfile> profiles) {
        Map<Seated, Description> descriptions = new HashMap<>();
        table.owners().forEach(player -> {
            List<Seated> own = members.stream()
                    .filter(member -> member.player() == player && profiles.containsKey(member))
                    .toList();
            List<Description> described =
                    BehaviourNames.of(own.stream().map(profiles::get).toList(), words.traits(player));
            if (own.size() != 1 || !described.get(0).name().equals(BehaviourNames.TYPICAL)) {
                IntStream.range(0, own.size()).forEach(place -> descriptions.put(own.get(place), described.get(place)));
            }
        });
        return descriptions;
    }

    /** Each member against the mixtures, then the wins of the cycle. A table's single move needs no replay. */
    private List<List<Seated>> lineups(List<Seated> members, List<Seated> cycle) {
        List<List<Seated>> lineups = new ArrayList<>();
        for (Seated member : members) {
            long seed = Seeds.derive(SEED, lineups.size());
            lineups.add(IntStream.range(0, table.players())
                    .mapToObj(player -> player == member.player() ? member : draw(player, Seeds.derive(seed, player)))
                    .toList());
        }
        for (int place = 0; place < cycle.size(); place++) {
            Seated winner = cycle.get(place);
            Seated loser = cycle.get((place + 1) % cycle.size());
            List<Seated> lineup = winner.player() == 0 ? List.of(winner, loser) : List.of(loser, winner);
            if (lineup.stream().allMatch(this::isPlayable) && !lineups.contains(lineup)) {
                lineups.add(lineup);
            }
        }
        return lineups.stream().limit(isTable() ? 0 : MAX_REPLAYS).toList();
    }

    private List<Replay> record(List<List<Seated>> lineups, MemberNames names, long size, BooleanSupplier timeIsUp) {
        return lineups.isEmpty()
                ? List.of()
                : new Recorder(source)
                        .record(
                                lineups.stream()
                                        .map(lineup -> new Recorder.Lineup(
                                                lineup.stream()
                                                        .map(this::policy)
                                                        .toList(),
                                                lineup.stream().map(names::of).toList()))
                                        .toList(),
                                Seeds.derive(SEED, "replays"),
                                size,
                                timeIsUp);
    }
}
