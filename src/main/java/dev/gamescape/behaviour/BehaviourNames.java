package dev.gamescape.behaviour;

import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.game.Policy;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/** Names the policies of one seat after what sets each apart from the others. */
public final class BehaviourNames {
    /** The name of a policy that nothing sets apart. */
    public static final String TYPICAL = "typical";

    private static final int MAX_DIFFERENCES = 4;

    /** A policy is not named after a difference that is far weaker than its clearest. */
    private static final double MIN_RELATIVE_SALIENCE = 0.25;

    private BehaviourNames() {}

    /**
     * One policy among the others.
     *
     * @param name unique among them, and of letters, digits and hyphens
     * @param contrasts its most telling differences
     */
    public record Description(String name, List<TraitNames.Contrast> contrasts) {
        /** The contrasts, a line each. */
        public List<String> phrases() {
            return contrasts.stream().map(TraitNames.Contrast::phrase).toList();
        }
    }

    private record Claim(int member, String name, double salience) {}

    /**
     * Plays so many episodes with each member in the player's seat.
     *
     * @param everySeat for each seat, the policy that a seed draws; the player's own is not used
     */
    public static List<Description> of(
            EpisodeSource source,
            int player,
            List<Policy> members,
            List<LongFunction<Policy>> everySeat,
            int episodes,
            long seed) {
        Profiler profiler = new Profiler(
                source,
                members.stream()
                        .map(member -> Profiler.Match.of(member, player, everySeat))
                        .toList());
        profiler.play(episodes, seed, () -> false);
        return of(
                IntStream.range(0, members.size())
                        .mapToObj(member -> profiler.profile(member, player))
                        .toList(),
                new TraitNames(source.layout(player)));
    }

    /** The same from episodes that have been played. */
    public static List<Description> of(List<BehaviourProfile> profiles, TraitNames words) {
        List<List<Difference>> differences = profiles.stream()
                .map(own -> Difference.of(
                        own,
                        profiles.stream().filter(other -> !other.equals(own)).toList()))
                .toList();
        List<String> names = names(profiles, differences, words);
        return IntStream.range(0, profiles.size())
                .mapToObj(member -> new Description(
                        names.get(member),
                        varied(differences.get(member)).stream()
                                .map(words::contrast)
                                .toList()))
                .toList();
    }

    /** More of one option is less of another, so a kind of trait gets a second place only for a rise. */
    private static List<Difference> varied(List<Difference> all) {
        Set<List<Object>> seen = new HashSet<>();
        return all.stream()
                .filter(difference -> {
                    Trait trait = difference.trait();
                    return seen.add(List.of(trait.kind(), trait.component(), trait.feature()))
                            || (trait.kind() == Trait.Kind.RATE && difference.gap() > 0);
                })
                .limit(MAX_DIFFERENCES)
                .toList();
    }

    /** A policy that differs from no other may still take an option at every chance. The most used one names it. */
    private static String habit(BehaviourProfile profile, TraitNames words) {
        return profile.usages().entrySet().stream()
                .filter(option -> option.getValue().rate().mean() >= TraitNames.ALWAYS)
                .max(Comparator.comparingLong(option -> option.getValue().taken()))
                .map(Map.Entry::getKey)
                .map(trait -> words.name(new Difference(trait, profile.of(trait), Moments.NONE)))
                .orElse(TYPICAL);
    }

    /** Each name goes to the policy that shows it most clearly. One that is left with none numbers its best. */
    private static List<String> names(
            List<BehaviourProfile> profiles, List<List<Difference>> differences, TraitNames words) {
        List<Claim> claims = IntStream.range(0, differences.size())
                .boxed()
                .flatMap(member -> differences.get(member).stream()
                        .filter(difference -> difference.salience()
                                >= MIN_RELATIVE_SALIENCE
                                        * differences.get(member).get(0).salience())
                        .map(difference -> new Claim(member, words.name(difference), difference.salience())))
                .sorted(Comparator.comparingDouble(Claim::salience).reversed())
                .toList();
        Map<Integer, String> names = new HashMap<>();
        claims.forEach(claim -> {
            if (!names.containsValue(claim.name())) {
                names.putIfAbsent(claim.member(), claim.name());
            }
        });
        for (int member = 0; member < differences.size(); member++) {
            List<Difference> own = differences.get(member);
            String stem = own.isEmpty() ? habit(profiles.get(member), words) : words.name(own.get(0));
            for (int copy = 1; !names.containsKey(member); copy++) {
                String name = copy == 1 ? stem : stem + "-v" + copy;
                if (!names.containsValue(name)) {
                    names.put(member, name);
                }
            }
        }
        return IntStream.range(0, differences.size()).mapToObj(names::get).toList();
    }
}
