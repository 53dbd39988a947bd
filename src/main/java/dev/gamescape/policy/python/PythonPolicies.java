package dev.gamescape.policy.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Json;
import dev.gamescape.base.Text;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Layout;
import dev.gamescape.env.python.PythonInterpreter;
import dev.gamescape.env.python.PythonWorker;
import dev.gamescape.game.Policy;
import dev.gamescape.policy.Memoryless;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The policies that one name stands for in Python: a script, a bot, or a group of bots. Each thread that plays them
 * gets a worker process, in which any number of actors live. gamescape_policy.py is the other end.
 */
public final class PythonPolicies implements AutoCloseable {
    private static final String ENTRY = "gamescape_policy";

    private final PythonInterpreter python;
    private final String name;
    private final byte[] request;
    private final Map<Thread, PythonWorker> workers = new ConcurrentHashMap<>();
    private final AtomicInteger actors = new AtomicInteger();
    private final Description description;

    private record Seat(Layout layout, int features, int[] sizes) {}

    private record Request(String name, String game, List<Seat> seats) {}

    /** What the worker has loaded. Only a bot that cannot do without them asks for the information states. */
    private record Description(List<String> members, List<String> files, boolean memoryless, boolean readsStates) {}

    /** Starts a first worker, so that a name that cannot be loaded is refused at once. */
    public PythonPolicies(PythonInterpreter python, String name, String game, EpisodeSource source) {
        this.python = python;
        this.name = name;
        List<Seat> seats = IntStream.range(0, source.players())
                .mapToObj(player -> new Seat(
                        source.layout(player),
                        source.observationSpace(player).size(),
                        source.actionSpace(player).sizes()))
                .toList();
        request = Json.compact(new Request(name, game, seats)).getBytes(UTF_8);
        PythonWorker first = start();
        description = Json.read(first.ask('L', request), Description.class);
        workers.put(Thread.currentThread(), first);
    }

    /** One policy, or each bot of a group under its own name. */
    public List<Policy> members() {
        return IntStream.range(0, description.members().size())
                .<Policy>mapToObj(Member::new)
                .toList();
    }

    /** The user's source that was read. */
    public List<Path> files() {
        return description.files().stream().map(Path::of).toList();
    }

    private PythonWorker start() {
        return start(python, "the policy " + Text.printable(name), "");
    }

    /** A worker with this package's modules, which serves from the one with this suffix. */
    static PythonWorker start(PythonInterpreter python, String subject, String suffix) {
        Map<String, String> modules = Stream.of("", "_forms", "_script", "_mcts", "_roshambo", "_method")
                .map(part -> ENTRY + part)
                .collect(Collectors.toMap(
                        module -> module, module -> Text.resource(PythonPolicies.class, module + ".py")));
        return new PythonWorker(python, subject, modules, ENTRY + suffix);
    }

    private PythonWorker ownWorker() {
        PythonWorker worker = workers.get(Thread.currentThread());
        if (worker == null || !worker.isAlive()) {
            worker = start();
            workers.put(Thread.currentThread(), worker);
            if (!description.equals(Json.read(worker.ask('L', request), Description.class))) {
                throw new BadInputException("the policy " + Text.printable(name) + " has changed while it played");
            }
        }
        return worker;
    }

    @Override
    public void close() {
        workers.values().forEach(PythonWorker::close);
        workers.clear();
    }

    private final class Member implements Memoryless {
        private final int index;

        Member(int index) {
            this.index = index;
        }

        @Override
        public String name() {
            return description.members().get(index);
        }

        @Override
        public boolean isMemoryless() {
            return description.memoryless();
        }

        @Override
        public Actor begin(int player, int episodes) {
            return new PythonActor(
                    ownWorker(), name(), actors.incrementAndGet(), index, player, description.readsStates());
        }
    }
}
