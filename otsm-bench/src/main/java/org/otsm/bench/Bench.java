package org.otsm.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Runs one study, and prints its table in Markdown. */
public final class Bench {
    private Bench() {}

    /** Takes a study's name, then its own arguments. */
    public static void main(String[] args) throws IOException, InterruptedException {
        List<String> rest = Arrays.stream(args).skip(1).toList();
        switch (args.length == 0 ? "" : args[0]) {
            case "simulation" -> new SimulationStudy(rest.isEmpty() ? 100 : Integer.parseInt(rest.get(0))).run();
            case "warm" -> WarmStudy.run(rest.isEmpty() ? WarmStudy.WORKLOADS : rest);
            default -> {
                System.err.println("usage: otsm-bench/run simulation [SAMPLES] | warm [WORKLOAD...]");
                System.exit(2);
            }
        }
    }
}
