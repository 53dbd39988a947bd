package dev.gamescape.run.cluster.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gamescape.base.WorkFailedException;
import dev.gamescape.cli.Main;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Processes;
import dev.gamescape.testing.Python;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Real Spark processes, all on 127.0.0.1. */
@Timeout(400)
@Tag("slow")
class SparkTest {
    private static final String LOOPBACK = "127.0.0.1";
    private static final List<String> RUN = Cli.words(Cli.TINY, "--game=kuhn");

    @TempDir
    Path folder;

    private Processes processes;

    @BeforeEach
    void prepare() {
        processes = new Processes(folder);
    }

    @AfterEach
    void endWhatWasStarted() {
        processes.close();
    }

    private Process start(Object... arguments) throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder(Processes.java("@src/dist/bin/spark.options", Cli.words(arguments)));
        builder.environment()
                .putAll(Map.of(
                        "SPARK_LOCAL_IP", LOOPBACK, "SPARK_HOME", folder.toString(), "SPARK_SCALA_VERSION", "2.13"));
        return processes.start(builder);
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getByName(LOOPBACK))) {
            return socket.getLocalPort();
        }
    }

    @Test
    void aComparisonOnLocalSparkEqualsTheLocalOneBitForBit() throws Exception {
        List<String> methods = List.of("diverse-psro", "rectified-psro", "pipeline-psro", "double-oracle");
        List<String> compare = Cli.words(
                "compare",
                RUN,
                "--methods",
                String.join(",", methods),
                "--seeds=1",
                "--set=budget=0",
                "--set=checkpoint.seconds=0.002");
        Cli.ok(compare, "--iterations=6", "--out", folder.resolve("local"));
        Cli.ok(compare, "--iterations=2", "--out", folder.resolve("mixed"));
        assertThat(processes.ended(
                        start(
                                Main.class.getName(),
                                compare,
                                "--iterations=5",
                                "--spark=local[2]",
                                "--out",
                                folder.resolve("mixed")),
                        0))
                .contains("on spark");
        Cli.ok(compare, "--iterations=6", "--out", folder.resolve("mixed"));
        for (String method : methods) {
            RunFiles.assertSameResult(
                    folder.resolve("mixed/" + method + "/0"), folder.resolve("local/" + method + "/0"));
        }
    }

    @Test
    void threePlayersWithABoundedTableTrainAsTheyDoLocallyThoughTheClusterAsksForKryo() throws Exception {
        List<String> train = Cli.words(
                "train",
                Cli.TINY,
                "--game=kuhn(players=3)",
                "--method=diverse-alpha-psro",
                "--iterations=4",
                "--set=meta.maxMembers=3");
        Cli.ok(train, "--out", folder.resolve("local"));
        processes.ended(
                start(
                        "-Dspark.serializer=org.apache.spark.serializer.KryoSerializer",
                        Main.class.getName(),
                        train,
                        "--spark=local[2]",
                        "--out",
                        folder.resolve("spark")),
                0);

        RunFiles.assertSameResult(folder.resolve("spark"), folder.resolve("local"));
    }

    private List<Process> startCluster(String url) throws Exception {
        Files.createDirectory(folder.resolve("jars"));
        Files.createFile(folder.resolve("RELEASE"));
        start(
                "org.apache.spark.deploy.master.Master",
                "--host",
                LOOPBACK,
                "--port",
                url.replaceAll(".*:", ""),
                "--webui-port",
                0,
                "--properties-file",
                Files.writeString(folder.resolve("conf"), "spark.master.rest.enabled false\n"));
        List<Process> workers = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            workers.add(start(
                    "org.apache.spark.deploy.worker.Worker",
                    "--host",
                    LOOPBACK,
                    "--webui-port",
                    0,
                    "--cores",
                    1,
                    "--memory",
                    "1g",
                    "--work-dir",
                    folder.resolve("work" + i),
                    url));
        }
        processes.await(workers.get(1), () -> answers(url));
        return workers;
    }

    @Test
    void aRunThroughSparkSubmitSurvivesTheDeathOfAnExecutor() throws Exception {
        assertThat(survivingAnExecutor(Cli.words(RUN, "--set=oracle.updates=300", "--iterations=5")))
                .doesNotContain("the driver learns");
    }

    @Test
    void aResponseThatIsSpreadOverTheExecutorsSurvivesItToo() throws Exception {
        Python.require("pettingzoo");
        // The path is relative, and an executor has a working directory of its own.
        String game = "--game=pettingzoo:benchmarks/tasks/waiting.py(rounds=2)";
        assertThat(survivingAnExecutor(Cli.words(
                        game,
                        "--python",
                        Python.PATH,
                        "--device=cpu",
                        "--iterations=5",
                        "--set=network.hidden=[8]",
                        "--set=oracle.updates=1",
                        "--set=oracle.episodes=12",
                        "--set=oracle.shards=4",
                        "--set=meta.episodes=2")))
                .contains("Spark plays each batch in 4 tasks");
    }

    /** Returns what the driver printed. */
    private String survivingAnExecutor(List<String> flags) throws Exception {
        String url = "spark://" + LOOPBACK + ":" + freePort();
        List<Process> workers = startCluster(url);
        Path run = folder.resolve("run");
        Process driver = start(
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                url,
                "--class",
                Main.class.getName(),
                "--conf",
                "spark.executor.extraClassPath=" + System.getProperty("java.class.path"),
                "--conf",
                "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1",
                "--conf",
                "spark.cores.max=2",
                // Each block that the dead executor had would otherwise be asked for again for 15 seconds.
                "--conf",
                "spark.shuffle.io.retryWait=0s",
                "spark-internal",
                "train",
                flags,
                "--spark",
                url,
                "--out",
                run);
        processes.await(driver, () -> Files.exists(run.resolve("iterations/0002.json")));
        Thread.sleep(50);
        assertThat(workers.stream()
                        .flatMap(Process::children)
                        .findFirst()
                        .orElseThrow()
                        .destroyForcibly())
                .isTrue();
        assertThat(run.resolve("iterations/0005.json")).doesNotExist();
        String printed = processes.ended(driver, 0);

        Cli.ok("train", flags, "--out", folder.resolve("local"));
        RunFiles.assertSameResult(run, folder.resolve("local"));
        return printed;
    }

    private static boolean answers(String url) {
        try {
            Masters.requireReachable(url);
            return true;
        } catch (WorkFailedException notYet) {
            return false;
        }
    }

    @Test
    void whatCannotWorkOnYarnOrKubernetesIsRefusedBeforeEitherIsContacted() {
        SparkConf inCluster = new SparkConf(false).set("spark.submit.deployMode", "cluster");
        for (String master : List.of("yarn", "k8s://https://" + LOOPBACK + ":1")) {
            assertThatThrownBy(() -> Masters.requireSupported(master, inCluster))
                    .hasMessageContaining("--deploy-mode client");
            assertThatThrownBy(() -> Masters.requireSupported(master, new SparkConf(false)))
                    .hasMessageContaining("SPARK_HOME");
        }
    }

    @Test
    void aMasterThatIsNotThereIsNamedAndNothingIsWritten() throws IOException {
        String url = "spark://" + LOOPBACK + ":" + freePort();
        Cli result = Cli.run("train", RUN, "--spark", url, "--out", folder.resolve("run"));
        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.err())
                .startsWith("cannot reach the Spark master " + url)
                .hasLineCount(1);
        assertThat(Cli.refusal("train", RUN, "--spark=lokal", "--out", folder.resolve("run")))
                .contains("local[N]");
        assertThat(folder.resolve("run")).doesNotExist();
    }
}
