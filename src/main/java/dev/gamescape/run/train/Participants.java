package dev.gamescape.run.train;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Seeds;
import dev.gamescape.base.Text;
import dev.gamescape.exact.EvaluationProgress;
import dev.gamescape.game.Policy;
import dev.gamescape.policy.FixedOpponent;
import dev.gamescape.psro.Beginning;
import dev.gamescape.psro.Entrant;
import dev.gamescape.psro.Response;
import dev.gamescape.psro.Role;
import dev.gamescape.psro.diversity.Measure;
import dev.gamescape.rl.distill.Imitation;
import dev.gamescape.run.family.NeuralFamily;
import dev.gamescape.run.family.OwnParts;
import dev.gamescape.run.family.PolicyFamily;
import dev.gamescape.run.family.RunComponents;
import dev.gamescape.run.policy.LoadedPolicy;
import dev.gamescape.run.policy.MethodLoader;
import dev.gamescape.run.policy.PolicyLoader;
import dev.gamescape.run.policy.PolicyLocator;
import dev.gamescape.run.policy.PolicyNames;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.Budget;
import dev.gamescape.run.settings.DiversitySchema;
import dev.gamescape.run.settings.LeagueSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Setting;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.settings.SolverSchema;
import dev.gamescape.solver.MetaSolver;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The user's own parts of a run: its fixed opponents, the policies that it is scored against or imitates, its solver
 * and its measure of diversity.
 */
final class Participants implements AutoCloseable {

    private static final List<Setting<?>> NAMING = List.of(
            LeagueSchema.OPPONENTS,
            LeagueSchema.IMITATE,
            LeagueSchema.MONITORS,
            SolverSchema.KIND,
            DiversitySchema.MEASURE);

    private final Settings settings;
    private final MethodLoader code;
    private final PolicyLoader loader;
    private final PolicyLocator locator;
    private final List<String> opponentNames = new ArrayList<>();
    private final List<Policy> opponents = new ArrayList<>();
    private final List<LoadedPolicy> monitors = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final List<String> opponentPlaces = new ArrayList<>();
    private final List<Double> opponentWeights = new ArrayList<>();
    private @Nullable LoadedPolicy teacher;
    private @Nullable MetaSolver solver;
    private @Nullable Measure measure;

    Participants(Settings settings, Path folder, PolicyLoader loader) {
        this.settings = settings;
        this.loader = loader;
        locator = new PolicyLocator(folder, loader);
        code = new MethodLoader(loader.resources().games());
    }

    /** The assignments that name a new run's policies. Those that it keeps are where the other run finds them. */
    List<Assignment> named(RunPlan.@Nullable KeptPolicies kept) {
        List<Assignment> named = new ArrayList<>();
        NAMING.forEach(setting -> named.add(Assignment.of(setting, settings.get(setting), setting.key())));
        if (kept != null && kept.opponents()) {
            named.add(foundBy(kept.folder(), LeagueSchema.OPPONENTS, "--opponent", false));
        }
        if (kept != null && kept.monitors()) {
            named.add(foundBy(kept.folder(), LeagueSchema.MONITORS, "--monitor", true));
        }
        if (kept != null && kept.solver() && settings.namesCode(SolverSchema.KIND)) {
            named.add(foundBy(kept.folder(), SolverSchema.KIND, "--solver"));
        }
        if (kept != null && kept.measure() && settings.namesCode(DiversitySchema.MEASURE)) {
            named.add(foundBy(kept.folder(), DiversitySchema.MEASURE, "--diversity"));
        }
        return named;
    }

    private Assignment foundBy(Path run, Setting<List<String>> setting, String flag, boolean mayChange) {
        PolicyLocator earlier = new PolicyLocator(run, loader);
        List<String> places = settings.get(setting).stream()
                .map(name -> earlier.stored(name, flag, mayChange).name())
                .toList();
        return Assignment.of(setting, places, flag);
    }

    private Assignment foundBy(Path run, Setting<String> setting, String flag) {
        return Assignment.of(setting, new PolicyLocator(run, loader).place(settings.get(setting), flag), flag);
    }

    static boolean isNamedBy(Assignment assignment) {
        return NAMING.stream().anyMatch(assignment::sets);
    }

    /**
     * Loads them all.
     *
     * @param given the names that the user has just given; the others come from the run's folder
     * @param begun whether iteration 0 is stored
     */
    void load(List<Assignment> given, boolean begun) {
        solver = code(SolverSchema.KIND, "--solver", given, code::solver);
        measure = code(DiversitySchema.MEASURE, "--diversity", given, code::measure);
        List<Double> weights = settings.get(LeagueSchema.OPPONENT_WEIGHTS);
        List<String> fixed = settings.get(LeagueSchema.OPPONENTS);
        List<LoadedPolicy> loaded = load(LeagueSchema.OPPONENTS, "--opponent", given, !begun);
        for (int index = 0; index < fixed.size(); index++) {
            List<Policy> members = membersOf(loaded.get(index));
            opponents.addAll(members);
            opponentPlaces.add(PolicyNames.absolute(loaded.get(index).name()));
            if (!weights.isEmpty()) {
                opponentWeights.addAll(Collections.nCopies(members.size(), weights.get(index) / members.size()));
            }
            for (Policy member : members) {
                opponentNames.add(members.size() == 1 ? fixed.get(index) : member.name());
            }
        }
        monitors.addAll(load(LeagueSchema.MONITORS, "--monitor", given, true));
        String imitated = settings.get(LeagueSchema.IMITATE);
        if (!begun && !imitated.isEmpty()) {
            teacher = last(given, LeagueSchema.IMITATE)
                    .map(name -> locator.named(imitated, name))
                    .orElseGet(() -> locator.stored(imitated, "--imitate", true));
            names.add(imitated);
        }
    }

    /** A new version is taken with a remark, so that a run goes on once a fault in its code has been mended. */
    private <T> @Nullable T code(
            Setting<String> setting,
            String flag,
            List<Assignment> given,
            Function<String, MethodLoader.Loaded<T>> load) {
        String name = settings.get(setting);
        Optional<String> again = last(given, setting);
        if (again.isPresent()
                && !again.get().equals(name)
                && !(settings.namesCode(setting) && PolicyNames.runsCode(again.get()))) {
            throw new BadInputException(Text.printable("the run has " + setting.key() + "=" + name + ", and " + flag
                    + " only says where code of your own is now; to change it, begin a new run with train --from"));
        }
        if (!settings.namesCode(setting)) {
            return null;
        }
        if (setting.equals(DiversitySchema.MEASURE) && loader.resources().cluster() != null) {
            throw new BadInputException("a diversity measure of your own runs on one machine; leave out --spark");
        }
        String place = again.orElseGet(() -> locator.place(name, flag));
        MethodLoader.Loaded<T> loaded = load.apply(place);
        locator.note(name, place, loaded.fingerprint());
        names.add(place);
        return loaded.code();
    }

    OwnParts ownParts() {
        return new OwnParts(solver, measure, opponentWeights);
    }

    private List<LoadedPolicy> load(
            Setting<List<String>> setting, String flag, List<Assignment> given, boolean mayChange) {
        List<String> stored = settings.get(setting);
        names.addAll(stored);
        Optional<List<String>> again = last(given, setting);
        if (again.isPresent() && again.get().size() != stored.size()) {
            throw new BadInputException(Text.printable(
                    flag + " says where the run's own policies are now, so it takes one name for each of " + stored
                            + "; for others, begin a new run with train --from"));
        }
        return IntStream.range(0, stored.size())
                .mapToObj(index -> again.isPresent()
                        ? locator.named(stored.get(index), again.get().get(index))
                        : locator.stored(stored.get(index), flag, mayChange))
                .toList();
    }

    private static <T> Optional<T> last(List<Assignment> given, Setting<T> setting) {
        return given.stream()
                .filter(assignment -> assignment.sets(setting))
                .reduce((earlier, later) -> later)
                .map(assignment -> assignment.as(setting));
    }

    /** The bots of a group are members each, so that the hardest are met most. Any other mixture is one member. */
    static List<Policy> membersOf(LoadedPolicy policy) {
        return PolicyNames.isRoshamboGroup(policy.name()) ? policy.mixture(0).policies() : List.of(policy.policy());
    }

    /** Lets the fixed opponents among a family's members play. */
    void seat(PolicyFamily<?> family) {
        if (family instanceof NeuralFamily networks) {
            networks.opponents().load(opponents);
        }
    }

    /** The opponents' names as another process finds them. */
    List<String> opponentPlaces() {
        return opponentPlaces;
    }

    PolicyLocator locator() {
        return locator;
    }

    boolean startPython() {
        return names.stream().anyMatch(PolicyNames::startsPython);
    }

    /** What the populations begin with. Only networks train beside other policies, so the casts hold. */
    @SuppressWarnings("unchecked")
    <P> Beginning<P> beginning(RunComponents<P> components, Budget imitation, EvaluationProgress progress) {
        if (!(components.family() instanceof NeuralFamily family)) {
            return Beginning.plain();
        }
        List<Integer> owners = components.emptyMetaGame().owners().boxed().toList();
        LoadedPolicy imitated = teacher;
        Runnable roundDone = imitated == null
                ? () -> {}
                : progress.stage("imitating " + Text.printable(imitated.name()), owners.size() * Imitation.ROUNDS);
        return (Beginning<P>) new Beginning<>(
                imitated == null
                        ? List.of()
                        : components
                                .workers()
                                .map(owners.size(), player -> cloned(imitated, family, player, imitation, roundDone)),
                owners.stream()
                        .flatMap(player -> IntStream.range(0, opponents.size())
                                .mapToObj(number -> new Entrant<Policy>(
                                        player,
                                        new FixedOpponent(number, family.opponents()),
                                        Role.OPPONENT,
                                        opponentNames.get(number))))
                        .toList());
    }

    private Response<Policy> cloned(
            LoadedPolicy imitated, NeuralFamily family, int player, Budget budget, Runnable roundDone) {
        Imitation.Clone clone = new Imitation(
                        loader.episodes(),
                        loader.backend(),
                        loader.resources().workers(),
                        budget.steps(),
                        budget.seconds())
                .of(
                        imitated.policy(),
                        family.architecture(player),
                        player,
                        Seeds.derive(Seeds.derive(settings.get(RunSchema.SEED), "imitation"), player),
                        roundDone);
        return new Response<>(clone.policy(), List.of(), clone.episodes(), clone.steps(), null, null, List.of());
    }

    Monitors monitors() {
        return new Monitors(settings, monitors);
    }

    @Override
    public void close() {
        code.close();
        loader.close();
    }
}
