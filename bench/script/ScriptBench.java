import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.simulation.KeyPlan;
import org.switchhook.standalone.Simulation;

/**
 * How fast scripts run and compile, through the real core on one thread. The yardstick, timed in the same run, is the
 * counting loop in plain Java with its variable kept as text in a map.
 */
public final class ScriptBench {
    private static final int PASSES = 1_000_000;
    private static final int WARM_UPS = 5;
    private static final int ROUNDS = 9;
    private static final int FILES = 1000;
    private static final int SECTIONS_OF_TEN_LINES = 20;

    /** Three statements a pass. */
    private static final String COUNTING = """
            int %n
            do %n < PASSES
                %n = %n + 1
            loop
            slog %n
            """;

    /** Eight statements a pass. */
    private static final String MIXED = """
            int %n
            repeat PASSES
                set %number "555" %n
                if %number == nobody then exit
                call count &n
            loop
            slog %n
            function count
                %1 = %1 + 1
                set %last %1
                return
            """;

    private static final String SECTION = """
            public menuN
                set %greeting "Hello %session.caller" size=80
                collect %choice count=4 timeout=5s
                do %tries < 3
                    %tries = (%tries * 2) + 1
                    if %choice == 0 then goto menu0 from=N
                loop
                slog.info "file FILE chose " %choice
            ^timeout
                restart
            """;

    private ScriptBench() {}

    public static void main(String[] arguments) throws Exception {
        Path home = Files.createTempDirectory("switchhook-bench-");
        try (Simulation simulation = new Simulation(Simulation.Setup.of(home))) {
            compile(simulation, home);
            double yardstick = 3.0 * PASSES / median(ScriptBench::countInJava);
            print("plain Java, text in a map  %6.1f million statements/s", yardstick / 1e6);
            // The mixed script goes first, so that the counting loop runs on an interpreter that has seen other code.
            double mixed = 8.0 * PASSES / run(simulation, home, MIXED);
            double counting = 3.0 * PASSES / run(simulation, home, COUNTING);
            print(
                    "counting loop              %6.1f million statements/s  %.2f x yardstick",
                    counting / 1e6, counting / yardstick);
            print(
                    "strings and calls          %6.1f million statements/s  %.2f x yardstick",
                    mixed / 1e6, mixed / yardstick);
        } finally {
            try (Stream<Path> files = Files.walk(home)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private static void compile(Simulation simulation, Path home) throws Exception {
        List<Path> files = new ArrayList<>();
        for (int file = 0; file < FILES; file++) {
            StringBuilder text = new StringBuilder();
            for (int section = 0; section < SECTIONS_OF_TEN_LINES; section++) {
                text.append(SECTION.replace("N", Integer.toString(section)).replace("FILE", Integer.toString(file)));
            }
            files.add(Files.writeString(home.resolve("s" + file + ".scr"), text));
        }
        double cold = seconds(() -> load(simulation, files));
        print(
                "1,000 scripts of 200 lines %6.2f s the first time, %.2f s warm",
                cold, median(() -> load(simulation, files)));
    }

    private static double run(Simulation simulation, Path home, String script) throws Exception {
        load(
                simulation,
                List.of(Files.writeString(
                        home.resolve("bench.scr"), script.replace("PASSES", Integer.toString(PASSES)))));
        return median(() -> {
            List<String> logged = new ArrayList<>();
            var observing = simulation.observe(event -> {
                if (event.is(CallEvent.LOG)) {
                    logged.add(event.detail());
                }
            });
            simulation.dial(new CallOffer("bench", "", "", Map.of()), () -> KeyPlan.parse(""));
            simulation.finish(Duration.ofHours(1));
            observing.cancel();
            return logged.equals(List.of(Integer.toString(PASSES)));
        });
    }

    private static boolean load(Simulation simulation, List<Path> files) {
        return simulation.load(files).stream()
                .flatMap(file -> file.diagnostics().stream())
                .noneMatch(Diagnostic::isError);
    }

    private static boolean countInJava() {
        Map<String, String> variables = new HashMap<>(Map.of("n", "0"));
        while (Long.parseLong(variables.get("n")) < PASSES) {
            variables.put("n", Long.toString(Long.parseLong(variables.get("n")) + 1));
        }
        return variables.get("n").equals(Integer.toString(PASSES));
    }

    private static double median(Callable<Boolean> work) throws Exception {
        double[] times = new double[ROUNDS];
        for (int round = -WARM_UPS; round < ROUNDS; round++) {
            times[Math.max(0, round)] = seconds(work);
        }
        Arrays.sort(times);
        return times[ROUNDS / 2];
    }

    private static double seconds(Callable<Boolean> work) throws Exception {
        long start = System.nanoTime();
        if (!work.call()) {
            throw new IOException("the work under measurement gave a wrong result");
        }
        return (System.nanoTime() - start) / 1e9;
    }

    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
