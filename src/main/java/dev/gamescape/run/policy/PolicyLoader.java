package dev.gamescape.run.policy;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.policy.UniformPolicy;
import dev.gamescape.policy.python.PythonPolicies;
import dev.gamescape.psro.Mixture;
import dev.gamescape.rl.rollout.BatchedSimulator;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.family.RunComponents;
import dev.gamescape.run.settings.OracleKind;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.solver.Vectors;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Loads policies for one game, each once. They can play until it is closed, which ends their processes. */
public final class PolicyLoader implements AutoCloseable {
    private final LoadedGame game;
    private final Backend backend;
    private final Resources resources;
    private final Map<String, LoadedPolicy> loaded = new HashMap<>();
    private final List<PythonPolicies> started = new ArrayList<>();
    private final OnnxFiles onnx;

    public PolicyLoader(LoadedGame game, Backend backend, Resources resources) {
        this.game = game;
        this.backend = backend;
        this.resources = resources;
        onnx = new OnnxFiles(resources.games());
    }

    public LoadedGame game() {
        return game;
    }

    public Backend backend() {
        return backend;
    }

    public Resources resources() {
        return resources;
    }

    /** The game as episodes to play. */
    public EpisodeSource episodes() {
        return game.episodes(resources.workers())
                .orElseThrow(() -> new BadInputException(game.name() + " has no episodes to play"));
    }

    public synchronized LoadedPolicy load(String name) {
        return loaded.computeIfAbsent(name, this::read);
    }

    private LoadedPolicy read(String name) {
        if (name.equals(UniformPolicy.NAME)) {
            return LoadedPolicy.of(new UniformPolicy(), game.players(), Fingerprint.NONE);
        }
        if (PolicyNames.isRandomNetworks(name)) {
            return RandomNetworks.load(name, new BatchedSimulator(episodes(), backend, resources.workers()));
        }
        if (name.startsWith(PolicyNames.JAVA)) {
            return JavaPolicies.load(name, game.players(), resources.games());
        }
        if (PolicyNames.startsPython(name)) {
            return inPython(name);
        }
        PolicyNames.Stored stored = PolicyNames.stored(name);
        if (name.isEmpty() || !Files.exists(stored.path())) {
            throw new BadInputException(
                    Text.printable(stored.path() + ": no such folder or file; a policy is " + PolicyNames.HELP));
        }
        boolean single = !Files.isDirectory(stored.path());
        if (StoredRun.isBegunIn(stored.path())
                || !(single || Files.exists(stored.path().resolve(OnnxFiles.INDEX)))) {
            return ofRun(name, stored);
        }
        if (stored.member() != null) {
            throw new BadInputException(
                    Text.printable(name) + ": # names a member of a run; name an export's file itself");
        }
        return single ? onnx.single(name, stored.path(), episodes()) : onnx.export(name, stored.path(), episodes());
    }

    private LoadedPolicy inPython(String name) {
        if (name.startsWith(PolicyNames.PYTHON)) {
            PolicyNames.script(name);
        }
        PythonPolicies python =
                new PythonPolicies(resources.games().interpreterFor(name, "policy"), name, game.name(), episodes());
        started.add(python);
        List<Policy> members = python.members();
        Mixture<Policy> evenly = new Mixture<>(members, Vectors.uniform(members.size()));
        return new LoadedPolicy(name, Collections.nCopies(game.players(), evenly), Fingerprint.of(python.files()));
    }

    /** Networks play any game that they fit, so the run's own game, which may be code, is not opened for them. */
    private LoadedPolicy ofRun(String name, PolicyNames.Stored place) {
        StoredRun run = StoredRun.open(place.path()).requirePolicies();
        boolean networks = run.settings().get(OracleSchema.KIND) == OracleKind.PPO;
        if (networks
                ? game.episodes(resources.workers()).isEmpty()
                : !(run.storedGame(resources.games()).fits(game)
                        || run.game(resources.games()).isSameAs(game))) {
            throw new BadInputException(run.folder() + " was trained on "
                    + run.settings().get(RunSchema.GAME) + ", and its policies do not fit " + game.name());
        }
        return RunPolicies.load(
                name, run, place.member(), RunComponents.of(run.settings(), game, backend, resources.workers()));
    }

    @Override
    public synchronized void close() {
        started.forEach(PythonPolicies::close);
        onnx.close();
    }
}
