package dev.gamescape.run.cluster;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.WorkFailedException;
import java.io.Serializable;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Other processes that run tasks. Any thread may use it. */
public interface Cluster extends AutoCloseable {
    /** A value that each process fetches once. Within a process, it is the same object every time. */
    interface Shared<T> extends Serializable {
        T get();
    }

    /** Work whose result depends on nothing but itself, so that it can be run again if a process is lost. */
    interface Task<R> extends Serializable {
        /** Does the work, on the GPU that the cluster has set aside for it, if any: a number or a UUID. */
        R call(@Nullable String gpu);
    }

    /** Numbered tasks that share their inputs, and use no GPU. A result may be null. */
    interface Tasks<R> extends Serializable {
        @Nullable
        R call(int index);
    }

    /** How many tasks can run at once. */
    int slots();

    <T> Shared<T> share(T value);

    /** Runs one task, and waits for it. */
    <R> R run(Task<R> task);

    /** Runs tasks 0 to {@code count - 1} side by side, and waits for all their results. */
    <R> List<Optional<R>> runAll(int count, Tasks<R> tasks);

    @Override
    void close();

    /** Connects to Spark. Its classes are loaded here and nowhere else, so no other use needs them. */
    static Cluster spark(String master) {
        try {
            Class.forName("org.apache.spark.SparkConf");
            return Class.forName("dev.gamescape.run.cluster.spark.SparkCluster")
                    .asSubclass(Cluster.class)
                    .getConstructor(String.class)
                    .newInstance(master);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException known
                    ? known
                    : new WorkFailedException("Spark did not start: " + e.getCause(), e);
        } catch (ReflectiveOperationException e) {
            throw new BadInputException(
                    "--spark needs Apache Spark 4; set SPARK_HOME to its folder, or use spark-submit", e);
        }
    }
}
