package dev.gamescape.cli;

import dev.gamescape.base.BadInputException;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.Budget;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.tools.styles.StyleRun;
import java.nio.file.Path;

/** {@code gamescape resume} for a run of styles. */
final class StylesResume {
    private StylesResume() {}

    /** Resumes the styles, unless the folder has none or the command asks for iterations after finished ones. */
    static boolean ran(ResumeCommand command) {
        Path folder = command.folder;
        boolean iterates = command.iterations != null
                || command.budget != null
                || !command.policies.assignments().isEmpty();
        if (!StyleRun.isIn(folder) || (iterates && StoredRun.hasIteration(folder, 0))) {
            return false;
        }
        if (iterates) {
            throw new BadInputException(folder + ": its styles are unfinished, so no iteration can follow yet; "
                    + "finish them first, with no flag but --time or --steps");
        }
        if (command.execution.spark != null) {
            throw new BadInputException("styles train on one machine; leave out --spark");
        }
        Budget budget = StylesCommand.budget(command.limits);
        Assignment device = SettingFlags.flag(RunSchema.DEVICE, command.device);
        try (Resources resources =
                command.execution.start(command.execution.code.loader().relocate(command.game))) {
            StylesView.run(
                    folder,
                    resources,
                    command.output,
                    listener -> StyleRun.resume(folder, budget, device, resources, listener));
        }
        return true;
    }
}
