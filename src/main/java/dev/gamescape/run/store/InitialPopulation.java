package dev.gamescape.run.store;

import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import dev.gamescape.psro.Entrant;
import dev.gamescape.psro.Growth;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.Role;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Another run's populations, table and mixture, with each policy as its file. A new run keeps a copy, and begins with
 * them.
 *
 * @param stale whether the table and the mixture are those of another game, and serve only for comparison
 */
public record InitialPopulation(Iteration<byte[]> iteration, Metrics metrics, boolean stale) {
    public InitialPopulation(Iteration<byte[]> iteration, Metrics metrics) {
        this(iteration, metrics, false);
    }

    /** These populations for a changed game, with each policy's file made to fit it. */
    public InitialPopulation inAnotherGame(Function<Entrant<byte[]>, byte[]> fitted) {
        Growth<byte[]> growth = iteration.growth();
        List<Entrant<byte[]>> members = growth.members().stream()
                .map(member -> member.with(fitted.apply(member)))
                .toList();
        return new InitialPopulation(
                new Iteration<>(
                        new Growth<>(members, growth.entries(), growth.retired()),
                        List.of(),
                        iteration.metaStrategy(),
                        iteration.mixture()),
                metrics,
                true);
    }

    public boolean hasOpponents() {
        return iteration.growth().members().stream().anyMatch(member -> member.role() == Role.OPPONENT);
    }

    public InitialPopulation withoutOpponents(boolean shared) {
        return new InitialPopulation(iteration.withoutOpponents(shared), metrics, stale);
    }

    public static InitialPopulation of(StoredRun run) {
        List<Iteration<byte[]>> all = run.requirePolicies().iterations((bytes, player) -> bytes);
        Iteration<byte[]> last = all.get(all.size() - 1);
        Growth<byte[]> growth =
                Growth.joined(all.stream().map(Iteration::growth).toList());
        return new InitialPopulation(
                new Iteration<>(growth, List.of(), last.metaStrategy(), last.mixture()),
                run.metrics().get(all.size() - 1));
    }

    /** Returns the checksum of the file that lists the others. */
    String write(Path folder) {
        Map<Integer, Integer> members = new HashMap<>();
        List<IterationFile.PolicyFile> policies = new ArrayList<>();
        for (Entrant<byte[]> member : iteration.growth().members()) {
            int place = members.merge(member.player(), 1, Integer::sum) - 1;
            Disk.write(folder.resolve(RunLayout.inherited(member.player(), place)), member.policy());
            policies.add(IterationFile.PolicyFile.of(member, place, member.policy()));
        }
        byte[] file = Checksums.sealed(IterationFile.of(iteration, policies, List.of(), metrics), Json::compact);
        Disk.write(folder.resolve(RunLayout.INITIAL_POPULATION), file);
        return Checksums.of(file);
    }
}
