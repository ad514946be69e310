package org.otsm.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Runs studies, and prints their tables in Markdown. */
public final class Bench {
    private static final String USAGE =
            "usage: otsm-bench/run [speed | warm [WORKLOAD...] | process [WORKLOAD...] | peers | limits | growth | graphs [FILE.g2o...] | bootstrap FIRST.csv SECOND.csv | sliding [SPECIMENS] | simulation [SAMPLES] | exact [SAMPLES] | cryoem [VOLUME.mrc] | abinitio [VOLUME.mrc]]";

    private Bench() {}

    /** Takes a study's name, then its own arguments. The default is all studies of speed. */
    public static void main(String[] args) throws org.openjdk.jmh.runner.RunnerException {
        List<String> rest = Arrays.stream(args).skip(1).toList();
        switch (args.length == 0 ? "speed" : args[0]) {
            case "speed" -> {
                for (String study : List.of("warm", "process", "peers", "limits", "growth")) {
                    main(new String[] {study});
                }
            }
            case "warm" -> WarmStudy.run(rest.isEmpty() ? WarmStudy.WORKLOADS : rest);
            case "process" -> ProcessStudy.run(rest.isEmpty() ? ProcessStudy.WORKLOADS : rest);
            case "peers" -> PeerStudy.run();
            case "limits" -> LimitStudy.run();
            case "growth" -> GrowthStudy.run();
            case "graphs" -> GraphStudy.run(rest.stream().map(Path::of).toList());
            case "bootstrap" -> BootstrapStudy.run(Path.of(rest.get(0)), Path.of(rest.get(1)));
            case "sliding" -> SlidingStudy.run(rest.isEmpty() ? 500 : Integer.parseInt(rest.get(0)));
            case "simulation" -> new SimulationStudy(rest.isEmpty() ? 100 : Integer.parseInt(rest.get(0))).run();
            case "exact" -> ExactStudy.run(rest.isEmpty() ? 10 : Integer.parseInt(rest.get(0)));
            case "cryoem" -> CryoEmStudy.run(rest.stream().findFirst().map(Path::of));
            case "abinitio" -> MapStudy.run(1000, rest.stream().findFirst().map(Path::of));
            default -> {
                System.err.println(USAGE);
                System.exit(2);
            }
        }
    }
}
