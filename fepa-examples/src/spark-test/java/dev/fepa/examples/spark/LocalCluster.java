package dev.fepa.examples.spark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;

/** A Spark master and two workers, each a process that listens on the loopback address alone. */
final class LocalCluster implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  private final List<Process> processes = new ArrayList<>();
  private final Path home;

  /** The folder takes the logs, and stands for an installation of Spark. */
  LocalCluster(Path home) {
    this.home = home;
  }

  /** Starts the processes, and returns the settings of a driver that waits for both workers. */
  SparkConf start() throws IOException {
    Files.createDirectories(home.resolve("jars"));
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    String url = "spark://" + HOST + ":" + port;
    launch("master.Master", "--port", Integer.toString(port));
    for (int worker = 0; worker < 2; worker++) {
      String folder = home.resolve("worker-" + worker).toString();
      launch("worker.Worker", "--cores", "1", "--memory", "1g", "--work-dir", folder, url);
    }
    return new SparkConf()
        .setMaster(url)
        .setAppName("Fepa")
        .set("spark.driver.host", HOST)
        .set("spark.driver.bindAddress", HOST)
        .set("spark.ui.enabled", "false")
        .set("spark.log.level", "WARN")
        .set("spark.executor.extraClassPath", CLASS_PATH)
        .set("spark.cores.max", "2")
        .set("spark.scheduler.minRegisteredResourcesRatio", "1")
        .set("spark.scheduler.maxRegisteredResourcesWaitingTime", "180s");
  }

  private void launch(String daemon, String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx512m", "-XX:TieredStopAtLevel=1", "-cp", CLASS_PATH));
    command.addAll(
        List.of("-Dspark.master.rest.enabled=false", "org.apache.spark.deploy." + daemon));
    command.addAll(List.of("--host", HOST, "--webui-port", "0"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(home.resolve("process-" + processes.size() + ".log").toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_LOCAL_IP",
                HOST,
                "SPARK_LOCAL_HOSTNAME",
                HOST,
                "SPARK_SCALA_VERSION",
                "2.13"));
    processes.add(builder.start());
  }

  /** Ends the processes, and the executors that the workers started. */
  @Override
  public void close() {
    List<ProcessHandle> all =
        processes.stream()
            .flatMap(process -> Stream.concat(Stream.of(process.toHandle()), process.descendants()))
            .toList();
    all.forEach(ProcessHandle::destroyForcibly);
    processes.forEach(process -> process.onExit().join());
  }
}
