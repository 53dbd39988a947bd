package dev.gamescape.run.policy;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Spelling;
import dev.gamescape.base.Text;
import dev.gamescape.game.Policy;
import dev.gamescape.policy.Memoryless;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.Member;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Mixture;
import dev.gamescape.psro.Role;
import dev.gamescape.run.family.PolicyInput;
import dev.gamescape.run.family.PolicyInspector;
import dev.gamescape.run.family.RunComponents;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run's members as policies, whichever oracle made them. */
public final class RunPolicies {
    private RunPolicies() {}

    /** A network is one already. A table of probabilities goes by the information state. */
    public static <P> Policy policy(PolicyInspector<P> inspector, P member) {
        return member instanceof Policy policy ? policy : new Tabular<>(inspector, member);
    }

    /** The members that have some weight. */
    public static <P> Mixture<Policy> mixture(PolicyInspector<P> inspector, Mixture<P> mixture) {
        return new Mixture<>(
                mixture.support()
                        .mapToObj(member -> policy(inspector, mixture.policies().get(member)))
                        .toList(),
                mixture.support()
                        .mapToDouble(member -> mixture.weights()[member])
                        .toArray());
    }

    /** The run's mixture or, in each seat, the member with this name or id. */
    static <P> LoadedPolicy load(String name, StoredRun stored, @Nullable String member, RunComponents<P> components) {
        List<Iteration<P>> iterations = iterations(stored, components);
        MetaGame<P> metaGame = components
                .emptyMetaGame()
                .grownBy(iterations.stream().map(Iteration::growth).toList());
        List<Mixture<P>> seats = member == null
                ? metaGame.mixtures(iterations.get(iterations.size() - 1).mixture())
                : IntStream.range(0, components.game().players())
                        .mapToObj(seat -> Mixture.of(
                                find(metaGame, seat, member, stored.folder()).policy()))
                        .toList();
        Stream<byte[]> contents = seats.stream()
                .flatMap(mixture -> Stream.concat(
                        Stream.of(Arrays.toString(mixture.weights()).getBytes(StandardCharsets.UTF_8)),
                        mixture.support()
                                .mapToObj(mixture.policies()::get)
                                .map(components.family().codec()::encode)));
        return new LoadedPolicy(
                name,
                seats.stream()
                        .map(mixture -> mixture(components.family().inspector(), mixture))
                        .toList(),
                Fingerprint.of("policies", contents));
    }

    private static <P> List<Iteration<P>> iterations(StoredRun stored, RunComponents<P> components) {
        String trainedOn = stored.settings().get(RunSchema.GAME);
        String misfit = stored.folder() + " was trained on " + trainedOn + ", and its policies do not fit "
                + components.game().name();
        if (stored.populationSizes().length != components.game().players()) {
            throw new BadInputException(misfit);
        }
        // A file that is damaged is found here, so what fails below is whole, and of another shape.
        stored.iterations((bytes, player) -> bytes);
        try {
            return stored.iterations(components.family().codec()::decode);
        } catch (BadInputException e) {
            throw new BadInputException(misfit, e);
        }
    }

    /** All the weight on one member in each seat, by its name or id. */
    public static Profile only(MetaGame<?> metaGame, String member, Path folder) {
        int seats = metaGame.populations().size();
        // Populations may differ in size, so each seat can have an id of its own, as in 7,2.
        List<String> wanted = member.matches("[0-9]+(,[0-9]+){" + (seats - 1) + "}")
                ? List.of(member.split(","))
                : Collections.nCopies(seats, member);
        return Profile.of(IntStream.range(0, seats)
                .mapToObj(seat -> Vectors.pure(
                        metaGame.members(seat).size(),
                        find(metaGame, seat, wanted.get(seat), folder).id()))
                .toArray(double[][]::new));
    }

    /**
     * A seat's member by its name, its id, or the name that a report gave it. The name of another seat's member stands
     * for that member's id.
     */
    public static <P> Member<P> find(MetaGame<P> metaGame, int seat, String wanted, Path folder) {
        List<Member<P>> members = metaGame.members(seat);
        List<Member<P>> all = IntStream.range(0, metaGame.populations().size())
                .mapToObj(metaGame::members)
                .flatMap(List::stream)
                .toList();
        String id = Stream.concat(members.stream(), all.stream())
                .filter(member -> member.name().equals(wanted))
                .findFirst()
                .map(member -> Integer.toString(member.id()))
                .or(() -> PolicyNames.reportedId(wanted)
                        .filter(number -> all.stream()
                                .noneMatch(member -> member.role() == Role.STYLE && number.equals("" + member.id()))))
                .orElse(wanted);
        Member<P> found = members.stream()
                .filter(member -> id.matches("0*" + member.id()))
                .findFirst()
                .orElseThrow(() -> (id.matches("[0-9]+")
                                ? new BadInputException(
                                        "there is no member " + id + "; the ids are 0 to " + (members.size() - 1))
                                : Spelling.unknown(
                                        "member",
                                        wanted,
                                        all.stream()
                                                .map(Member::name)
                                                .distinct()
                                                .toList()))
                        .at(folder.toString()));
        if (found.role() == Role.OPPONENT) {
            throw new BadInputException(folder + ": member " + found.id()
                    + " is a fixed opponent, which the run does not hold; name it as --opponent did: "
                    + Text.printable(found.name()));
        }
        return found;
    }

    private record Tabular<P>(PolicyInspector<P> inspector, P member) implements Memoryless {
        @Override
        public boolean isRepeatable() {
            return true;
        }

        @Override
        public Actor begin(int player, int episodes) {
            return decisions -> {
                for (int row = 0; row < decisions.count(); row++) {
                    PolicyInput input = new PolicyInput(
                            decisions.observation(row), decisions.legalActions(row), decisions.informationState(row));
                    decisions.sample(row, inspector.probabilities(member, player, input));
                }
            };
        }
    }
}
