package dev.gamescape.tools.balance;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.Forcing;
import dev.gamescape.env.loading.OptionGame;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.rl.rollout.BatchedSimulator;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.run.settings.OracleSchema;
import java.util.List;

/** Plays forced matchups in a trained run's game, on episodes that no training has seen. */
record Matches(TrainedRun<?> run, SeatOptions seats, Backend backend, Workers workers) {
    /** A batch has at least so many episodes, or as many as one of training if that is more. */
    private static final int BATCH = 128;

    OptionGame game() {
        return (OptionGame) run.game();
    }

    /** Plays so many episodes, which {@code forcing} knows by their numbers from 0. Returns their decisions. */
    long play(List<Policy> policies, Forcing forcing, int episodes, String purpose) {
        int batch = Math.max(BATCH, run.settings().get(OracleSchema.EPISODES));
        long steps = 0;
        for (int first = 0; first < episodes; first += batch) {
            steps += new BatchedSimulator(game().source(workers).forcedBy(from(first, forcing)), backend, workers)
                    .match(
                            policies,
                            Math.min(batch, episodes - first),
                            Seeds.derive(Seeds.derive(run.seed(), purpose), first))
                    .steps();
        }
        return steps;
    }

    private static Forcing from(int first, Forcing forcing) {
        return new Forcing() {
            @Override
            public int[] picks(int episode, long seed) {
                return forcing.picks(first + episode, seed);
            }

            @Override
            public boolean[] allowed(int player, boolean[] legal) {
                return forcing.allowed(player, legal);
            }

            @Override
            public void ended(int[] forced, int[] taken, double lead) {
                forcing.ended(forced, taken, lead);
            }
        };
    }
}
