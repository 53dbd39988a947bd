package example;

import dev.gamescape.api.Progress;
import dev.gamescape.api.Trainer;
import java.nio.file.Path;

/** Trains a population for {@link Bluff} in the folder that the argument names. */
public final class Train {
    private Train() {}

    public static void main(String[] arguments) {
        Progress last = new Trainer().game(new Bluff()).set("iterations", 10).train(Path.of(arguments[0]));
        System.out.println(last);
    }
}
