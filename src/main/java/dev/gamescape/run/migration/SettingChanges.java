package dev.gamescape.run.migration;

import static dev.gamescape.run.migration.SettingChange.is;

import dev.gamescape.run.migration.SettingChange.Added;
import dev.gamescape.run.migration.SettingChange.Removed;
import dev.gamescape.run.migration.SettingChange.Renamed;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** How the settings have changed from each format to the next. The changes apply in this order. */
final class SettingChanges {
    static final List<SettingChange> SINCE_FORMAT_4 = List.of(
            new Renamed("oracle.lambda", "oracle.gaeLambda"),
            new Renamed("oracle.cooling", "oracle.finalEntropyFraction"),
            new Renamed("oracle.coolingIterations", "oracle.entropyDecayIterations"),
            new Renamed("oracle.warmStart", "oracle.initialLogitScale"),
            new Renamed("search.rate", "search.stepSize"),
            new Renamed("search.scatter", "search.initialStd"),
            new Renamed("diversity.focus", "diversity.metaStrategyWeighting"),
            new Renamed("meta.share", "meta.maxEpisodeRatio"),
            new Removed("table.version", 3, "a table is read by today's rules, and table.literal=true is version 2"),
            new Removed("oracle.critic", "own", "the critic now sees only its player's own observation"),
            new Added("recipe", "auto"),
            new Added("oracle.jointCritic", false),
            new Added("oracle.replaceEpisodes", false),
            new Added("network.channelAxis", "first-if-few"),
            SettingChanges::fixedWeightAsRule,
            new Removed(
                    "diversity.adaptive",
                    "a diversity.weight that you name is fixed, unless you name a diversity.rule too",
                    run -> is(run, "diversity.adaptive", true) && run.containsKey("diversity.rule")),
            new Removed(
                    "diversity.decay",
                    "the weight fades as 1/√t in diverse-fictitious-play, and in no other method",
                    run -> is(run, "diversity.decay", is(run, "method", "diverse-fictitious-play") ? 0.5 : 0)),
            new Removed(
                    "smoothing.weight",
                    "it is 0.1 in smooth-fictitious-play",
                    run -> is(run, "smoothing.weight", is(run, "method", "smooth-fictitious-play") ? 0.1 : 0)),
            ofPpo(new Removed("diversity.positiveOnly", false, "PPO uses the term's whole gradient"))
                    .orWhere("diversity.weight", 0),
            ofScaling("diversity.relative", true, false),
            ofScaling("diversity.metaStrategyWeighting", 0.9, 0),
            ofLearner("oracle.schedule", "run", "response"),
            ofLearner("oracle.initialLogitScale", 1, 0.3),
            ofLearner("oracle.maxGradientNorm", 1, 0),
            ofPpo(new Removed("oracle.keepState", true, "a learner in self-play keeps its weights and optimiser"))
                    .orWhere("oracle.selfPlay", 0),
            (run, notices) ->
                    run.remove(is(run, "method", "pipeline-psro") ? "rectified.learners" : "pipeline.learners"),
            new Renamed("rectified.learners", "meta.learners"),
            new Renamed("pipeline.learners", "meta.learners"),
            SettingChanges::noEvaluationAsInterval,
            new Removed("evaluation.final", true, "the last row is measured unless evaluation.interval is -1"),
            new Removed("evaluation.minReach", 1e-9, "it is 1e-9, unless evaluate is given --min-reach"),
            new Removed(
                    "search.initialStd",
                    "it is 0.1 for a single search, and 2 with more search.starts",
                    run -> is(
                            run,
                            "search.initialStd",
                            !run.containsKey("search.starts") || is(run, "search.starts", 1) ? 0.1 : 2)),
            new Removed("search.samples", 16, "a zero-order step draws 16 pairs of perturbations"),
            new Removed("search.noise", 0.1, "a zero-order step's perturbations have a scale of 0.1"),
            new Removed("alpharank.fitness", "pair", "a mutant's fitness is its payoff against the resident"),
            new Removed("table.resamples", "auto", "solve chooses the number of resamples by the table's size"));

    static final List<SettingChange> SINCE_FORMAT_5 = List.of(
            new Added("network.file", ""),
            new Added("network.outputs", "features"),
            new Added("evaluation.share", 0),
            new Added("oracle.exploration", 0),
            new Added("oracle.negamax", false),
            new Added("meta.trustedEpisodes", 0),
            new Added("league.opponentWeights", List.of()),
            new Added("balance.options", List.of()),
            new Added("balance.without", List.of()),
            new Added("balance.showOption", false));

    private SettingChanges() {}

    private static void fixedWeightAsRule(Map<String, Object> run, Consumer<String> notices) {
        if (is(run, "diversity.adaptive", false)) {
            run.remove("diversity.adaptive");
            run.put("diversity.rule", "fixed");
        }
    }

    private static void noEvaluationAsInterval(Map<String, Object> run, Consumer<String> notices) {
        if (is(run, "evaluation.final", false) && is(run, "evaluation.interval", 0)) {
            run.remove("evaluation.final");
            run.put("evaluation.interval", -1);
        }
    }

    private static Removed ofPpo(Removed change) {
        return change.orWhere("oracle.kind", "exact", "gradient", "zero-order");
    }

    /** A detail of PPO's diversity term that now follows from {@code diversity.scaled}. */
    private static Removed ofScaling(String key, Object scaled, Object plain) {
        return ofPpo(new Removed(
                        key,
                        "it is " + scaled + ", or " + plain + " with diversity.scaled=false",
                        run -> is(run, key, is(run, "diversity.scaled", false) ? plain : scaled)))
                .orWhere("diversity.weight", 0);
    }

    /** A detail of the learner that now follows from {@code oracle.selfPlay}. */
    private static Removed ofLearner(String key, Object inSelfPlay, Object alone) {
        return ofPpo(new Removed(
                key,
                "it is " + inSelfPlay + " where oracle.selfPlay is above 0, and else " + alone,
                run -> run.containsKey("oracle.selfPlay")
                        && is(run, key, is(run, "oracle.selfPlay", 0) ? alone : inSelfPlay)));
    }
}
