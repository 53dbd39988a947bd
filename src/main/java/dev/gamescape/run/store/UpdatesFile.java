package dev.gamescape.run.store;

import dev.gamescape.base.Disk;
import dev.gamescape.psro.UpdateLog;
import dev.gamescape.rl.ppo.PpoDiagnostics;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;

/** An iteration's PPO updates as CSV, a row for each. It is for people: no checkpoint depends on it. */
public final class UpdatesFile {
    private static final String HEADER =
            "response,player,role,update,policy_loss,value_loss,entropy,kl,clip_share,explained_variance\n";

    private UpdatesFile() {}

    /** Writes nothing where there were no updates. */
    public static void write(Path run, int iteration, List<UpdateLog> logs) {
        if (logs.isEmpty()) {
            return;
        }
        StringBuilder csv = new StringBuilder(HEADER);
        for (int response = 0; response < logs.size(); response++) {
            UpdateLog log = logs.get(response);
            for (int update = 0; update < log.updates().size(); update++) {
                PpoDiagnostics row = log.updates().get(update);
                csv.append(response + "," + log.player() + "," + log.role() + "," + (update + 1));
                DoubleStream.of(
                                row.policyLoss(),
                                row.valueLoss(),
                                row.entropy(),
                                row.kl(),
                                row.clipShare(),
                                row.explainedVariance())
                        .forEach(value -> csv.append(',').append((float) value));
                csv.append('\n');
            }
        }
        Disk.write(run.resolve(RunLayout.updates(iteration)), csv.toString());
    }
}
