package dev.gamescape.cli;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Json;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.exact.PhantomEvaluator;
import dev.gamescape.policy.UniformPolicy;
import dev.gamescape.run.evaluate.BudgetTooSmallException;
import dev.gamescape.run.evaluate.Evaluation;
import dev.gamescape.run.evaluate.Exploiters;
import dev.gamescape.run.evaluate.Matchup;
import dev.gamescape.run.evaluate.PolicyEvaluator;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.run.policy.LoadedPolicy;
import dev.gamescape.run.policy.PolicyLoader;
import dev.gamescape.run.policy.PolicyNames;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.Budget;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Setting;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.store.RunWriter;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.run.train.SavedExploiters;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gamescape evaluate}. */
@Command(
        name = "evaluate",
        description = "Measure a run's mixture afresh, or any policy: its exploitability, or its play against another.",
        sortOptions = false,
        footer = {
            "",
            "A policy P is " + PolicyNames.HELP + ".",
            "NashConv is what best responses gain all players together: 0 at an equilibrium.",
            "It is exact on a table, a tree, phantom-ttt and dark-hex, unless the policy draws its own random "
                    + "numbers. Otherwise it is estimated by training exploiters."
        })
final class EvaluateCommand implements Runnable {
    @Parameters(
            paramLabel = "DIR",
            arity = "0..1",
            description = "A run's folder, or DIR#MEMBER. The run may still be training.")
    @Nullable
    String folder;

    @Option(
            names = "--game",
            paramLabel = "G",
            description = "The game of --policy, as train takes it. With DIR, where the run's game now is.")
    @Nullable
    String game;

    @Option(names = "--policy", paramLabel = "P", description = "Any policy, in place of DIR.")
    @Nullable
    String policy;

    @Option(names = "--against", paramLabel = "P", description = "Play each seat against this policy.")
    @Nullable
    String against;

    @Mixin
    EpisodeOptions play;

    @Option(
            names = "--estimate",
            description = "Estimate NashConv by training exploiters, also where it could be exact.")
    boolean estimate;

    @Option(
            names = "--steps",
            paramLabel = "N",
            description = "The decisions that exploiters may play in all, as in 2e6, where NashConv is estimated.")
    @Nullable
    String steps;

    @Option(names = "--time", paramLabel = "T", description = "The time that they may take, as in 90s or 10m.")
    @Nullable
    String time;

    @Option(
            names = "--save-exploiters",
            paramLabel = "DIR",
            description = "Estimate NashConv, and keep the exploiters as a run's folder.")
    @Nullable
    Path exploiters;

    @Option(
            names = "--set",
            paramLabel = "a.b=c",
            description =
                    "With --game and --policy, a setting of the exploiters, as in oracle.updates=200. Repeatable.")
    List<String> changes = new ArrayList<>();

    @Option(
            names = "--min-reach",
            paramLabel = "P",
            description = "In phantom-ttt and dark-hex, prune a member where its weight times its reach is "
                    + "at most P. The default is 1e-9.")
    @Nullable
    String minReach;

    @Mixin
    PolicyOptions options;

    @Mixin
    Output output;

    private record Result(Map<String, Object> fields, List<String> lines) {
        Result(Object fields, List<String> lines) {
            this(Json.fields(fields), lines);
        }

        Result about(String game, String key, Object value, String remark) {
            fields.put("game", game);
            fields.put(key, value);
            return new Result(
                    fields,
                    Stream.concat(Stream.of(Format.line("Game", game + remark)), lines.stream())
                            .toList());
        }
    }

    @Override
    public void run() {
        String subject = subject();
        requireOneMeasure();
        Result result;
        try (EvaluationBar bar = new EvaluationBar(output.err(), Progress.onTerminal())) {
            result = policy != null && game != null
                    ? inGame(subject, game, bar)
                    : stored(PolicyNames.stored(subject), bar);
        } catch (BudgetTooSmallException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
        output.result(result.fields(), result.lines());
    }

    /** The name of what is to be measured. */
    private String subject() {
        if ((folder == null) == (policy == null)) {
            throw new BadInputException("name one thing to evaluate: a run's folder DIR, or --game G --policy P");
        }
        if (policy != null && game == null && !PolicyNames.isOfRun(policy)) {
            throw new BadInputException("--policy needs --game, unless it names a run");
        }
        if (!changes.isEmpty() && (policy == null || game == null)) {
            throw new BadInputException("--set is for --game with --policy; a run keeps its own settings");
        }
        return Objects.requireNonNullElse(folder, policy);
    }

    private void requireOneMeasure() {
        if (against != null && (estimate || exploiters != null)) {
            throw new BadInputException((estimate ? "--estimate" : "--save-exploiters")
                    + " is for NashConv, which --against does not measure; give one of them");
        }
        if (budget().isLimited() && against != null) {
            throw new BadInputException(
                    "--steps and --time are for exploiters, which --against does not train; give --episodes");
        }
        play.requireValid();
        if (exploiters != null) {
            RunWriter.requireVacant(exploiters);
        }
    }

    private Budget budget() {
        return new Settings(
                        Stream.of(SettingFlags.flag(RunSchema.STEPS, steps), SettingFlags.flag(RunSchema.TIME, time))
                                .filter(Objects::nonNull)
                                .toList())
                .limits();
    }

    private PolicyEvaluator evaluator(PolicyLoader loader, Settings settings, EvaluationBar bar) {
        Setting<Double> flag = Setting.fraction("--min-reach", PhantomEvaluator.MIN_REACH, "The threshold for pruning");
        double threshold =
                minReach == null ? flag.defaultValue() : flag.parser().parse(flag.key(), minReach);
        return new PolicyEvaluator(
                loader, Objects.requireNonNullElse(play.seed, settings.get(RunSchema.SEED)), threshold, bar);
    }

    private Result stored(PolicyNames.Stored place, EvaluationBar bar) {
        return options.withResources((backend, resources) -> {
            resources.games().relocate(game);
            StoredRun stored = StoredRun.open(place.path());
            TrainedRun<?> whole = TrainedRun.of(stored, backend, resources);
            TrainedRun<?> run = place.member() == null ? whole : whole.playing(place.member(), place.path());
            try (PolicyLoader loader = run.loader()) {
                return ofRun(run, evaluator(loader, run.settings(), bar), place.member() == null ? stored : null);
            }
        });
    }

    private Result inGame(String name, String specification, EvaluationBar bar) {
        return options.with(specification, changes, loader -> {
            List<Assignment> flags = PolicyOptions.naming(
                    specification, changes, loader.resources().games());
            return ofPolicy(name, flags, evaluator(loader, new Settings(flags), bar));
        });
    }

    /** Stores an estimate for the report, unless the run has an exact figure. A folder may be read-only. */
    private Exploiters<?> kept(Exploiters<?> found, @Nullable StoredRun run) {
        try {
            if (run != null && run.metrics().get(run.metrics().size() - 1).nashConv() == null) {
                found.summary().write(run);
            }
        } catch (WorkFailedException e) {
            output.err().println("The result is not stored with the run: " + e.getMessage());
        }
        return found;
    }

    /** {@code store} is where the run is, unless one member stands for it. */
    private Result ofRun(TrainedRun<?> run, PolicyEvaluator evaluator, @Nullable StoredRun store) {
        Result result;
        if (against == null) {
            result = measured(
                    () -> Evaluation.exact(run, evaluator),
                    () -> kept(Exploiters.of(run, evaluator, budget(), play.episodes), store),
                    evaluator);
        } else if (against.equals(UniformPolicy.NAME)) {
            result = played(Matchup.of(run, null, evaluator, play.episodes), "this run", against);
        } else if (PolicyNames.isOfRun(against) && PolicyNames.stored(against).member() == null) {
            result = played(
                    Matchup.of(run, run.beside(Path.of(against)), evaluator, play.episodes), "this run", against);
        } else {
            LoadedPolicy other = evaluator.loader().load(against);
            result = played(evaluator.match(run.policies("the run"), other, play.episodes), "this run", against);
        }
        return result.about(run.game().name(), "iteration", run.iteration(), ", after iteration " + run.iteration());
    }

    private Result ofPolicy(String name, List<Assignment> flags, PolicyEvaluator evaluator) {
        PolicyLoader loader = evaluator.loader();
        LoadedPolicy own = loader.load(name);
        Result result = against == null
                ? measured(
                        () -> evaluator.exploitability(own),
                        () -> Exploiters.of(own, flags, evaluator, budget(), play.episodes),
                        evaluator)
                : played(evaluator.match(own, loader.load(against), play.episodes), name, against);
        return result.about(loader.game().name(), "policy", name, ", played by " + name);
    }

    private Result played(Matchup matchup, String own, String opponent) {
        return new Result(matchup, EvaluationLines.of(matchup, own, opponent));
    }

    private Result measured(
            Supplier<Optional<Evaluation>> exactly, Supplier<Exploiters<?>> training, PolicyEvaluator evaluator) {
        Optional<Evaluation> exact = estimate || exploiters != null ? Optional.empty() : exactly.get();
        if (exact.isPresent()) {
            return new Result(exact.get(), EvaluationLines.of(exact.get()));
        }
        Exploiters<?> trained = training.get();
        Result result = new Result(trained.evaluation(), new ArrayList<>(EvaluationLines.of(trained.evaluation())));
        if (trained.steps() > 0) {
            result.fields().put("steps", trained.steps());
            result.lines()
                    .add(Format.line(
                            "Spent",
                            Format.count((double) trained.steps()) + " steps in "
                                    + Format.duration(trained.seconds())));
            if (trained.summary().atLeast() == 0) {
                result.lines().add(ExploiterVerdict.failure(trained.steps(), "evaluate"));
            }
        }
        if (exploiters != null) {
            SavedExploiters.write(
                    trained, exploiters, options.device, evaluator.loader().resources(), evaluator.progress());
            result.fields().put("exploiters", exploiters.toString());
            result.lines().add(Format.line("Exploiters", exploiters.toString()));
        }
        return result;
    }
}
