package dev.gamescape.run.settings;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.conformance.SeatComparison;
import dev.gamescape.env.python.PythonGame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The value of {@code population.teams}. A user joins a team's players with {@code +}, each by number, by name, or as
 * all whose names begin alike. A run stores the numbers.
 *
 * @param teams each in ascending order
 */
public record Teams(List<List<Integer>> teams) {
    /** For each player, the first of those who share their network, by a run's resolved settings. */
    public static List<Integer> firstMates(Settings settings, int players) {
        if (settings.get(RunSchema.SHARED)) {
            return Collections.nCopies(players, 0);
        }
        Teams teams = parse(settings.get(RunSchema.TEAMS), Collections.nCopies(players, ""));
        return IntStream.range(0, players).mapToObj(teams::firstMate).toList();
    }

    private int firstMate(int player) {
        return teams.stream()
                .filter(team -> team.contains(player))
                .map(team -> team.get(0))
                .findFirst()
                .orElse(player);
    }

    /** The teams that a game declares or negamax needs, where the other settings let their players train together. */
    static List<String> declared(Settings settings, LoadedGame game) {
        if (settings.selfPlay() == 0 || settings.get(RunSchema.SHARED)) {
            return List.of();
        }
        if (settings.get(OracleSchema.NEGAMAX)) {
            return List.of("0+1");
        }
        return game instanceof PythonGame python ? python.teams() : List.of();
    }

    /** The setting with numbers in place of names. It refuses teams whose players cannot share a network. */
    static List<String> resolved(Settings settings, LoadedGame game) {
        List<String> given = settings.get(RunSchema.TEAMS);
        if (given.isEmpty()) {
            return given;
        }
        if (settings.get(RunSchema.SHARED)) {
            throw new BadInputException(
                    "with population.shared both players already have one network; leave population.teams empty");
        }
        if (settings.selfPlay() == 0) {
            throw new BadInputException("team mates train together, so population.teams needs the ppo oracle, "
                    + "oracle.selfPlay above 0, and the method diverse-psro, psro or mmd");
        }
        try (Workers one = new Workers(1)) {
            EpisodeSource source = game.episodes(one).orElseThrow();
            Teams teams = parse(
                    given,
                    IntStream.range(0, source.players())
                            .mapToObj(player -> source.layout(player).agent())
                            .toList());
            teams.teams.forEach(team -> requireAlike(team, settings, game, new SeatComparison(source)));
            return teams.teams.stream()
                    .filter(team -> team.size() > 1)
                    .map(Teams::text)
                    .toList();
        }
    }

    private static void requireAlike(List<Integer> team, Settings settings, LoadedGame game, SeatComparison seats) {
        for (int mate : team.subList(1, team.size())) {
            // In a game of turns, the first player may well have the better payoffs.
            Optional<String> difference = game instanceof PythonGame python && !settings.get(OracleSchema.NEGAMAX)
                    ? python.difference(team.get(0), mate)
                    : seats.ofSpaces(team.get(0), mate);
            if (difference.isPresent()) {
                throw new BadInputException("the team " + text(team) + " cannot share a network: " + difference.get()
                        + "; split the team, or set population.teams=[] for a network each");
            }
        }
    }

    private static String text(List<Integer> team) {
        return team.stream().map(String::valueOf).collect(Collectors.joining("+"));
    }

    /** {@code agents} has each player's name, which may be empty. */
    static Teams parse(List<String> texts, List<String> agents) {
        List<List<Integer>> teams = new ArrayList<>();
        Set<Integer> taken = new HashSet<>();
        for (String text : texts) {
            List<Integer> team = Stream.of(text.split("\\+", -1))
                    .flatMap(word -> named(word.strip(), agents).stream())
                    .sorted()
                    .toList();
            for (int player : team) {
                if (!taken.add(player)) {
                    throw new BadInputException("the teams name player " + player + " twice; each has one team");
                }
            }
            teams.add(team);
        }
        if (!teams.isEmpty() && teams.size() == taken.size() && taken.size() < agents.size()) {
            throw new BadInputException("no team has two players; join team mates with +, as in 0+1");
        }
        return new Teams(teams);
    }

    private static List<Integer> named(String word, List<String> agents) {
        List<Integer> players = IntStream.range(0, agents.size())
                .filter(player -> isNamed(word, player, agents.get(player)))
                .boxed()
                .toList();
        if (players.isEmpty()) {
            throw new BadInputException(Text.printable("a team names " + Text.quoted(word)
                    + ", and the players are 0 to " + (agents.size() - 1)
                    + (agents.contains("") ? "" : ", or " + String.join(", ", agents))));
        }
        return players;
    }

    private static boolean isNamed(String word, int player, String agent) {
        if (word.matches("\\d*")) {
            return word.equals(Integer.toString(player));
        }
        return word.endsWith("*") ? agent.startsWith(word.substring(0, word.length() - 1)) : agent.equals(word);
    }
}
