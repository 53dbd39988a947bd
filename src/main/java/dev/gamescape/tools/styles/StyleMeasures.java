package dev.gamescape.tools.styles;

import dev.gamescape.base.Seeds;
import dev.gamescape.behaviour.BehaviourNames;
import dev.gamescape.game.Policy;
import dev.gamescape.oracle.styles.Arena;
import dev.gamescape.oracle.styles.NamedFeature;
import dev.gamescape.oracle.styles.StyleResult;
import dev.gamescape.oracle.styles.StyleSettings;
import dev.gamescape.oracle.styles.StyleTrainer;
import dev.gamescape.oracle.styles.Wishes;
import dev.gamescape.psro.Entrant;
import dev.gamescape.psro.Growth;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Role;
import dev.gamescape.run.family.NeuralFamily;
import dev.gamescape.run.settings.Budget;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/** The measures of trained styles, on fresh episodes. They take about a tenth as many steps as the training did. */
record StyleMeasures(Arena arena, StyleTrainer trainer, StyleSettings settings) {
    private static final double MARGIN_STEPS = 0.06;
    static final double TABLE_STEPS = 0.03;
    private static final double NAME_STEPS = 0.01;

    /** With more episodes than make the margin so many standard errors, nothing is gained. */
    private static final double STANDARD_ERRORS = 6;

    private static final int MIN_EPISODES = 16;
    private static final int MAX_NAME_EPISODES = 400;

    /**
     * Unless time is limited, a style whose verdict is open is measured again, on as many episodes as it trained on.
     */
    StyleReport report(Budget budget) {
        List<List<Policy>> styles = trainer.styles();
        int count = settings.count();
        int all = styles.size() * count;
        List<List<String>> names =
                arena.workers().map(styles.size(), population -> names(styles.get(population), population));
        List<StyleResult> results = arena.workers().map(all, index -> {
            Policy policy = styles.get(index / count).get(index % count);
            String name = names.get(index / count).get(index % count);
            double wanted =
                    Math.pow(STANDARD_ERRORS * trainer.scale(index / count).spread() / settings.margin(), 2);
            StyleResult first = measure(policy, index, name, episodes(MARGIN_STEPS, all, wanted), "margins");
            return first.withinMargin() != null || budget.seconds() > 0
                    ? first
                    : measure(policy, index, name, episodes(1, all, wanted), "open margins");
        });
        return new StyleReport(
                settings,
                trainer.counts().rounds(),
                IntStream.range(0, styles.size())
                        .boxed()
                        .flatMap(population -> trainer.scale(population).features().stream())
                        .map(NamedFeature::name)
                        .distinct()
                        .toList(),
                results,
                IntStream.range(0, styles.size())
                        .boxed()
                        .flatMap(population -> wishes(population, styles.get(population)).stream())
                        .toList());
    }

    private List<StyleReport.WishResult> wishes(int population, List<Policy> styles) {
        Wishes wishes = settings.wishesOf(population);
        long seed = Seeds.derive(settings.seed(), "wishes");
        List<double[]> values = arena.workers()
                .map(
                        wishes.all().isEmpty() ? 0 : styles.size(),
                        style -> wishes.measure(arena, styles.get(style), Seeds.derive(seed, style)));
        return IntStream.range(0, wishes.all().size())
                .mapToObj(index -> StyleReport.WishResult.of(
                        wishes.all().get(index),
                        values.stream().mapToDouble(own -> own[index]).toArray()))
                .toList();
    }

    private StyleResult measure(Policy policy, int index, String name, int episodes, String purpose) {
        int population = index / settings.count();
        int style = index % settings.count();
        Arena.Sample sample =
                trainer.play(policy, population, episodes, Seeds.derive(Seeds.derive(settings.seed(), purpose), index));
        return trainer.result(population, style, name, sample).judged(settings.margin());
    }

    private List<String> names(List<Policy> styles, int population) {
        return BehaviourNames.of(
                        arena.source(),
                        population,
                        styles,
                        arena.mixtures().stream()
                                .<LongFunction<Policy>>map(mixture -> mixture::draw)
                                .toList(),
                        episodes(NAME_STEPS, arena.populations() * styles.size(), MAX_NAME_EPISODES),
                        Seeds.derive(settings.seed(), "names"))
                .stream()
                .map(BehaviourNames.Description::name)
                .toList();
    }

    /** The styles under their names, with the payoff table between them. */
    Growth<Policy> table(StyleReport report, NeuralFamily family, int maxEpisodes) {
        List<List<Policy>> styles = trainer.styles();
        List<Entrant<Policy>> entrants = report.styles().stream()
                .map(style -> new Entrant<>(
                        style.player(), styles.get(style.player()).get(style.member()), Role.STYLE, style.name()))
                .toList();
        int players = arena.source().players();
        int count = settings.count();
        double entries = arena.shared() ? count * (count + 1) / 2.0 : Math.pow(count, players);
        return MetaGame.<Policy>empty(players, arena.shared())
                .play(
                        entrants,
                        family.payoffEvaluator(episodes(TABLE_STEPS, entries, maxEpisodes)),
                        Seeds.derive(settings.seed(), "table"),
                        arena.workers());
    }

    /** The episodes of each of some matches, which together take a share of the training's steps. */
    private int episodes(double share, double matches, double wanted) {
        return (int)
                Math.max(MIN_EPISODES, Math.min(wanted, share * trainer.counts().episodes() / matches));
    }
}
