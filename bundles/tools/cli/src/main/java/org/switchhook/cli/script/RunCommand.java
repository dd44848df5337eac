package org.switchhook.cli.script;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.simulation.KeyPlan;
import org.switchhook.api.text.Texts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code script run}. */
@Command(name = "run", description = "Calls a script on a simulated line, in virtual time, and prints what it logs.")
@SuppressWarnings("NullAway.Init")
final class RunCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Mixin
    HomeChoice home;

    @Parameters(paramLabel = "FILE", description = "The script.")
    Path file;

    @Option(
            names = "--keys",
            paramLabel = "KEYS",
            description =
                    "What the caller does: 0-9 * # a-d press a key once the script listens, !5 presses it at once, a comma pauses for a second, (2.5) for that long, and h hangs up.")
    String keys = "";

    @Option(
            names = "--destination",
            paramLabel = "'NUMBER HOW'",
            description =
                    "How a number takes the script's calls: answers or machine, with any KEYS, or busy, noanswer, invalid, failed or fax; after phone, as one device of a registered user. May be repeated.")
    List<String> destinations = new ArrayList<>();

    @Option(names = "--trace", description = "Shows each statement, prompt and key on stderr.")
    boolean trace;

    @Option(names = "--audio", paramLabel = "OUT.wav", description = "Writes what the caller hears.")
    @Nullable
    Path audio;

    @Option(names = "--section", paramLabel = "NAME", description = "Starts at this public section.")
    String section = "";

    @Option(
            names = "--caller",
            paramLabel = "NUMBER",
            description = "The calling number. Default: " + TrialCall.DEFAULT_CALLER + ".")
    String caller = TrialCall.DEFAULT_CALLER;

    @Option(
            names = "--time",
            paramLabel = "WHEN",
            description = "When the call begins, as in 2026-03-02T09:30. Default: now.")
    String time = "";

    @Option(
            names = "--limit",
            paramLabel = "DURATION",
            description = "Hangs up after so much virtual time. Default: " + TrialCall.DEFAULT_LIMIT + ".")
    String limit = TrialCall.DEFAULT_LIMIT;

    private boolean failed;

    @Override
    public Integer call() throws IOException {
        KeyPlan plan = option("--keys", keys, KeyPlan::parse);
        Duration longest = option("--limit", limit, Values::limit);
        List<Values.Party> parties = destinations.stream()
                .map(text -> option("--destination", text, Values::party))
                .toList();
        PrintWriter err = spec.commandLine().getErr();
        try (Workbench bench = new Workbench(
                List.of(file),
                new Workbench.Setting(home.chosen(), true, option("--time", time, Values::start)),
                err)) {
            if (!bench.report(err)) {
                return 1;
            }
            parties.forEach(party -> party.addTo(bench.simulation()));
            String entry = bench.entry(file, section);
            try (Earpiece earpiece = new Earpiece(
                    plan, Optional.ofNullable(audio), bench.simulation().plugins())) {
                TrialCall call = new TrialCall(
                        bench.simulation(),
                        trace,
                        event -> show(event, bench.simulation().loop().nanoTime()));
                if (!call.run(entry, caller, earpiece, longest)) {
                    err.println("warning: the call was hung up after " + limit
                            + " of virtual time; end it with h in --keys, or raise --limit");
                }
            }
        }
        return failed ? 1 : 0;
    }

    private void show(TrialCall.Event event, long nanos) {
        failed |= event.kind() == TrialCall.Kind.FAILURE;
        if (event.kind() == TrialCall.Kind.LOG) {
            spec.commandLine().getOut().println(event.text());
        } else if (trace) {
            String text = event.kind() == TrialCall.Kind.STEP ? Texts.printable(event.text()) : event.toString();
            spec.commandLine().getErr().printf(Locale.ROOT, "%8.3f  %s%n", nanos / 1e9, text);
        } else if (Set.of(TrialCall.Kind.WARNING, TrialCall.Kind.ECHO, TrialCall.Kind.FAILURE)
                .contains(event.kind())) {
            spec.commandLine().getErr().println(event);
        }
    }

    private <T> T option(String name, String text, Function<String, T> reader) {
        try {
            return reader.apply(text);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), name + ": " + e.getMessage(), e);
        }
    }
}
