package org.switchhook.bench.audio;

import java.util.LinkedHashMap;
import java.util.Map;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;

/** Runs the benchmark, and prints both speeds in multiples of real time. */
public final class Report {
    private Report() {}

    public static void main(String[] arguments) throws RunnerException, CommandLineOptionException {
        Map<String, double[]> speeds = new LinkedHashMap<>();
        for (RunResult result : new Runner(new CommandLineOptions(arguments)).run()) {
            int side = result.getParams().getBenchmark().endsWith("spandsp") ? 1 : 0;
            speeds.computeIfAbsent(result.getParams().getParam("task"), task -> new double[2])[side] =
                    result.getPrimaryResult().getScore() * AudioBenchmark.SECONDS;
        }
        System.out.printf("%n%-16s %12s %12s %7s%n", "x real time", "Switchhook", "libspandsp", "ratio");
        speeds.forEach((task, both) ->
                System.out.printf("%-16s %,12.0f %,12.0f %7.2f%n", task, both[0], both[1], both[0] / both[1]));
    }
}
