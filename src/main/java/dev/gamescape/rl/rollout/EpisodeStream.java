package dev.gamescape.rl.rollout;

import static java.util.Objects.requireNonNull;

import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.batch.TextObservation;
import dev.gamescape.env.tree.Observations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Episodes that begin at different times, as one batch. Those that begin together are a <i>cohort</i> of the game's
 * own. Nobody acts in an episode that has not begun, and one that has ended answers until the next step.
 */
final class EpisodeStream implements Episodes {
    private final EpisodeSource source;
    private final int first;
    private final long seed;
    private final int[] components;
    private final List<Cohort> cohorts = new ArrayList<>();
    private final @Nullable Cohort[] cohortOf;
    private int begun;

    private static final class Cohort {
        final Episodes episodes;
        final int from;
        final int to;
        int running;

        Cohort(Episodes episodes, int from, int to) {
            this.episodes = episodes;
            this.from = from;
            this.to = to;
            running = to - from;
        }
    }

    /** So many episodes of a source, from its number {@code first} on. None has begun. */
    EpisodeStream(EpisodeSource source, int first, int count, long seed) {
        this.source = source;
        this.first = first;
        this.seed = seed;
        components = new int[source.players()];
        Arrays.setAll(components, player -> source.actionSpace(player).components());
        cohortOf = new Cohort[count];
    }

    int begun() {
        return begun;
    }

    /** Begins the next so many. */
    void begin(int count) {
        Cohort cohort = new Cohort(source.begin(first + begun, count, seed), begun, begun + count);
        cohorts.add(cohort);
        Arrays.fill(cohortOf, cohort.from, cohort.to, cohort);
        begun += count;
    }

    /** Says that an episode has ended, and that nothing more will be asked of it. */
    void release(int episode) {
        Cohort cohort = of(episode);
        if (--cohort.running == 0) {
            cohorts.remove(cohort);
            Arrays.fill(cohortOf, cohort.from, cohort.to, null);
            cohort.episodes.close();
        }
    }

    @Override
    public void step(float[][] actions) {
        for (Cohort cohort : cohorts) {
            float[][] own = new float[actions.length][];
            Arrays.setAll(
                    own,
                    player -> Arrays.copyOfRange(
                            actions[player], cohort.from * components[player], cohort.to * components[player]));
            cohort.episodes.step(own);
        }
    }

    private Cohort of(int episode) {
        return requireNonNull(cohortOf[episode]);
    }

    @Override
    public boolean isActing(int episode, int player) {
        Cohort cohort = cohortOf[episode];
        return cohort != null && cohort.episodes.isActing(episode - cohort.from, player);
    }

    @Override
    public float[] observation(int episode, int player) {
        return of(episode).episodes.observation(episode - of(episode).from, player);
    }

    @Override
    public byte[] byteObservation(int episode, int player) {
        return of(episode).episodes.byteObservation(episode - of(episode).from, player);
    }

    @Override
    public boolean[] legalActions(int episode, int player) {
        return of(episode).episodes.legalActions(episode - of(episode).from, player);
    }

    @Override
    public int addDecision(int episode, int player, Observations rows) {
        return of(episode).episodes.addDecision(episode - of(episode).from, player, rows);
    }

    @Override
    public double payoff(int episode, int player) {
        return of(episode).episodes.payoff(episode - of(episode).from, player);
    }

    @Override
    public boolean isTruncated(int episode, int player) {
        return of(episode).episodes.isTruncated(episode - of(episode).from, player);
    }

    @Override
    public TextObservation textObservation(int episode, int player) {
        return of(episode).episodes.textObservation(episode - of(episode).from, player);
    }

    @Override
    public void close() {
        cohorts.forEach(cohort -> cohort.episodes.close());
        cohorts.clear();
    }
}
