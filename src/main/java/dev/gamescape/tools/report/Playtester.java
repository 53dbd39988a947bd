package dev.gamescape.tools.report;

import static dev.gamescape.base.Numbers.counted;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.behaviour.BehaviourProfile;
import dev.gamescape.behaviour.Profiler;
import dev.gamescape.game.Policy;
import dev.gamescape.policy.UniformPolicy;
import dev.gamescape.psro.Role;
import dev.gamescape.tools.replay.Recorder;
import dev.gamescape.tools.replay.Replay;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/** Plays a run's mixtures and its chosen members, for their behaviour and their replays, within a time limit. */
final class Playtester {
    static final int EPISODES = 400;

    /** The mixtures play more, since it takes many episodes to say that an action is never taken. */
    static final int MIXTURE_MULTIPLE = 5;

    /** Fewer episodes than these tell nothing of a member. */
    private static final int MIN_EPISODES = 8;

    private static final int MAX_REPLAYS = 40;
    static final long SEED = Seeds.derive(0, "report");

    private final Players players;
    private final RunTable table;

    Playtester(Players players) {
        this.players = players;
        table = players.table();
    }

    /** The user's own opponents are code, which a report does not run. */
    private boolean isPlayable(Seated member) {
        return table.member(member).role() != Role.OPPONENT;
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
    Playtest play(List<Seated> roster, Balance balance, Duration time, long replaySize) {
        List<Seated> members = roster.stream().filter(this::isPlayable).toList();
        List<Profiler.Match> matches = matches(members);
        Profiler profiler = new Profiler(players.source(), matches);
        int played =
                profiler.play(EPISODES, SEED, players.after(time.dividedBy(4).multipliedBy(3)));
        Map<Seated, BehaviourProfile> profiles = new LinkedHashMap<>();
        IntStream.range(0, played < MIN_EPISODES ? 0 : members.size())
                .forEach(place -> profiles.put(
                        members.get(place),
                        profiler.profile(place + 1, members.get(place).player())));
        MemberNames names = MemberNames.of(table, players.words(), profiles, balance.named());
        List<Seated> shown = members.stream().filter(names::leads).toList();
        List<Replay> replays =
                record(lineups(shown, balance.cycle()), names, replaySize, players.after(time.dividedBy(4)));
        Map<Seated, Integer> replayOf = new HashMap<>();
        IntStream.range(0, Math.min(shown.size(), replays.size()))
                .forEach(place -> replayOf.put(shown.get(place), place));
        return new Playtest(
                names,
                IntStream.range(0, played == 0 ? 0 : table.players())
                        .mapToObj(player -> profiler.profile(0, player))
                        .toList(),
                profiles,
                !players.game().isTableFile(),
                players.actions(profiler, 0),
                IntStream.range(0, played == 0 ? 0 : matches.size())
                        .mapToObj(profiler::endings)
                        .toList(),
                replays,
                replayOf,
                played == EPISODES
                        ? List.of()
                        : List.of("The time allowed " + counted(played, "episode") + " of each policy, and not "
                                + EPISODES + (played < MIN_EPISODES ? ": too few to describe them" : "")
                                + ". --time gives more."));
    }

    /** The mixtures, then each member against them, and last random play, which shows how else a game can end. */
    private List<Profiler.Match> matches(List<Seated> members) {
        List<LongFunction<Policy>> mixtures = players.seats(table.mixture());
        List<Profiler.Match> matches = new ArrayList<>(List.of(new Profiler.Match(mixtures, MIXTURE_MULTIPLE)));
        members.forEach(member -> matches.add(Profiler.Match.of(players.policy(member), member.player(), mixtures)));
        Policy random = new UniformPolicy();
        matches.add(new Profiler.Match(
                mixtures.stream()
                        .<LongFunction<Policy>>map(mixture -> seed -> seed % 3 == 0 ? mixture.apply(seed) : random)
                        .toList(),
                1));
        return matches;
    }

    /** Each member against the mixtures, then the wins of the cycle. A table's single move needs no replay. */
    private List<List<Seated>> lineups(List<Seated> members, List<Seated> cycle) {
        List<List<Seated>> lineups = new ArrayList<>();
        for (Seated member : members) {
            long seed = Seeds.derive(SEED, lineups.size());
            lineups.add(IntStream.range(0, table.players())
                    .mapToObj(player -> player == member.player()
                            ? member
                            : players.draw(table.mixture(), player, Seeds.derive(seed, player)))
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
        return lineups.stream().limit(players.isTable() ? 0 : MAX_REPLAYS).toList();
    }

    private List<Replay> record(List<List<Seated>> lineups, MemberNames names, long size, BooleanSupplier timeIsUp) {
        List<Recorder.Lineup> named = lineups.stream()
                .map(lineup -> new Recorder.Lineup(
                        lineup.stream().map(players::policy).toList(),
                        lineup.stream().map(names::of).toList()))
                .toList();
        return named.isEmpty()
                ? List.of()
                : new Recorder(players.source()).record(named, Seeds.derive(SEED, "replays"), size, timeIsUp);
    }
}
