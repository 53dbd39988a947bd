package dev.gamescape.run.cluster.spark;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.run.cluster.Cluster;
import java.io.File;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.resource.ResourceInformation;
import org.apache.spark.serializer.JavaSerializer;
import org.jspecify.annotations.Nullable;

/** Runs each task as a Spark job of its own, so that a slow one holds up no other. Spark runs a lost one again. */
public final class SparkCluster implements Cluster {
    private static final int PATIENCE_SECONDS = 60;
    private static final String LOOPBACK = "127.0.0.1";

    private final String master;
    private final JavaSparkContext spark;

    private record Broadcasted<T>(Broadcast<T> broadcast) implements Shared<T> {
        @Override
        public T get() {
            return broadcast.value();
        }
    }

    public SparkCluster(String master) {
        this.master = master;
        Masters.requireReachable(master);
        QuietLog.unlessConfigured();
        Masters.requireSupported(master, new SparkConf());
        spark = start(configuration(master));
        awaitExecutor();
        awaitOthers();
    }

    /**
     * The user's own {@code spark.*} properties win, and nothing listens beyond this machine unless they say so. Only
     * the serializer is fixed: Kryo cannot rebuild records, and this application shares its data with no other.
     */
    private static SparkConf configuration(String master) {
        SparkConf settings = new SparkConf()
                .setMaster(master)
                .set("spark.serializer", JavaSerializer.class.getName())
                // PyTorch and its tensors lie outside the heap, in a container that is killed if it passes its size.
                .setIfMissing("spark.executor.memoryOverhead", "2g")
                .setIfMissing("spark.app.name", "gamescape")
                .setIfMissing("spark.driver.host", LOOPBACK)
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                .setIfMissing("spark.scheduler.minRegisteredResourcesRatio", "1")
                .setIfMissing("spark.scheduler.maxRegisteredResourcesWaitingTime", "10s")
                .setExecutorEnv("OPT_OUT_TRACKING", "true");
        if (settings.get("spark.driver.host").equals(LOOPBACK)) {
            settings.setIfMissing("spark.executorEnv.SPARK_LOCAL_IP", LOOPBACK);
        }
        String jars = System.getProperty("gamescape.jars", "");
        return jars.isEmpty() || master.startsWith("local")
                ? settings
                : settings.setIfMissing(
                        "spark.jars",
                        Stream.of(jars.split(File.pathSeparator, -1))
                                .map(jar -> new File(jar).toURI().toString())
                                .collect(Collectors.joining(",")));
    }

    private JavaSparkContext start(SparkConf settings) {
        try {
            return new JavaSparkContext(settings);
        } catch (Exception e) {
            throw failure(e);
        }
    }

    private void awaitExecutor() {

        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);

        while (!spark.isLocal()
                && !comesOnDemand()
                && spark.sc().getExecutorIds().isEmpty()) {
            if (System.nanoTime() > deadline || spark.sc().isStopped()) {
                close();
                throw new WorkFailedException("the Spark master " + master + " gave no executor in " + PATIENCE_SECONDS
                        + " seconds; see whether it has workers with free cores and memory");
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
        }
    }

    /** Where a run's work goes is chosen once, by the slots, and executors that start together come one by one. */
    private void awaitOthers() {
        for (int round = 0, before = 0; !spark.isLocal() && round < 5 && slots() > before; round++) {
            before = slots();
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(2));
        }
    }

    /** Spark's default parallelism is never below 2, and counts cores even where each task needs a GPU. */
    @Override
    public int slots() {
        int now = spark.sc()
                .maxNumConcurrentTasks(spark.sc().resourceProfileManager().defaultResourceProfile());
        // Executors that come on demand come only for tasks that wait.
        return Math.max(now, comesOnDemand() ? spark.defaultParallelism() : 1);
    }

    private boolean comesOnDemand() {
        return spark.getConf().getBoolean("spark.dynamicAllocation.enabled", false);
    }

    @Override
    public <T> Shared<T> share(T value) {
        return new Broadcasted<>(spark.broadcast(value));
    }

    @Override
    public <R> R run(Task<R> task) {
        try {
            return spark.parallelize(List.of(0), 1)
                    .map(only -> task.call(gpu()))
                    .collect()
                    .get(0);
        } catch (Exception e) {
            throw failure(e);
        }
    }

    @Override
    public <R> List<Optional<R>> runAll(int count, Tasks<R> tasks) {
        try {
            return spark
                    .parallelize(IntStream.range(0, count).boxed().toList(), count)
                    .map(tasks::call)
                    .collect()
                    .stream()
                    .map(Optional::ofNullable)
                    .toList();
        } catch (Exception e) {
            throw failure(e);
        }
    }

    private static @Nullable String gpu() {
        ResourceInformation gpus = TaskContext.get().resourcesJMap().get("gpu");
        return gpus == null || gpus.addresses().length == 0 ? null : gpus.addresses()[0];
    }

    /** Scala throws checked exceptions without declaring them. */
    private RuntimeException failure(Exception thrown) {
        Throwable root = thrown;
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof BadInputException || cause instanceof WorkFailedException) {
                return new WorkFailedException(String.valueOf(cause.getMessage()), thrown);
            }
            root = cause;
        }
        return new WorkFailedException(
                Backend.explain(root)
                        .orElse("Spark failed at " + master + ": "
                                + root.toString().lines().findFirst().orElse("")),
                thrown);
    }

    @Override
    public void close() {
        spark.close();
    }
}
