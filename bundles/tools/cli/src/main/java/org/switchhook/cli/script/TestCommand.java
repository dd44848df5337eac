package org.switchhook.cli.script;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.text.Texts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code script test}. */
@Command(
        name = "test",
        description = "Runs the calls that .scenario files describe, and shows where a script departs from them.",
        footer = {
            "%nA file menu.scenario tests menu.scr:%n",
            "  scenario: sales",
            "  keys: 1",
            "  play: welcome",
            "  log: chose sales",
            "  end: script hangs up"
        })
@SuppressWarnings("NullAway.Init")
final class TestCommand implements Callable<Integer> {
    /** More than a scenario may expect, so a call that is cut short here has already failed. */
    private static final int MOST_EVENTS = 2500;

    private static final int MOST_LINES_SHOWN = 100;

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "DIR", arity = "1..*", description = "Folders to search, or scenario files.")
    List<Path> places;

    private int passed;
    private int failed;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        for (Path path : scenarioFiles()) {
            ScenarioFile file = new ScenarioFile(path);
            if (!file.errors().isEmpty()) {
                tell(
                        path.toString(),
                        file.errors().stream()
                                .flatMap(error -> error.render().lines())
                                .toList());
                continue;
            }
            for (Scenario scenario : file.scenarios()) {
                tell(path + ":" + scenario.line() + ": " + Texts.printable(scenario.name()), faults(path, scenario));
            }
        }
        out.println(passed + " passed, " + failed + " failed");
        return failed == 0 ? 0 : 1;
    }

    private List<Path> scenarioFiles() throws IOException {
        List<Path> found = new ArrayList<>();
        for (Path place : places) {
            if (!Files.exists(place)) {
                throw new IOException(place + ": there is no such folder");
            }
            try (Stream<Path> walk =
                    Files.walk(Files.isDirectory(place) && Files.isSymbolicLink(place) ? place.resolve(".") : place)) {
                List<Path> files = walk.filter(file -> Files.isRegularFile(file)
                                && Project.source(file).extension().equals("scenario")
                                && !Project.source(file).baseName().startsWith("."))
                        .sorted()
                        .toList();
                if (files.isEmpty()) {
                    throw new IOException("there is no .scenario file in " + place);
                }
                found.addAll(files);
            }
        }
        return found;
    }

    private List<String> faults(Path path, Scenario scenario) {
        try {
            Path script = scriptOf(
                    path, scenario.script().isEmpty() ? Project.source(path).baseName() : scenario.script());
            Set<Path> scripts = new LinkedHashSet<>(List.of(script));
            for (Values.Other other : scenario.others()) {
                scripts.add(scriptOf(path, other.dialed().replaceFirst("::.*", "")));
            }
            try (Workbench bench = new Workbench(
                    List.copyOf(scripts),
                    new Workbench.Setting(Optional.empty(), true, scenario.start()),
                    spec.commandLine().getErr())) {
                List<Diagnostic> errors =
                        bench.diagnostics().stream().filter(Diagnostic::isError).toList();
                return errors.isEmpty()
                        ? compare(bench, script, scenario)
                        : errors.stream()
                                .flatMap(error -> error.render().lines())
                                .toList();
            }
        } catch (IOException e) {
            return List.of(String.valueOf(e.getMessage()));
        }
    }

    private static List<String> compare(Workbench bench, Path script, Scenario scenario) throws IOException {
        List<String> seen = new ArrayList<>();
        Set<String> remarks = new LinkedHashSet<>();
        bench.otherErrors().forEach(error -> remarks.add(error.headline()));
        TrialCall call = new TrialCall(bench.simulation(), false, event -> {
            boolean cutOff = event.kind() == TrialCall.Kind.END && event.text().equals(TrialCall.CUT_OFF);
            if ((scenario.compares(event.kind()) || cutOff) && seen.size() < MOST_EVENTS) {
                seen.add(event.toString().strip());
            } else if (event.kind() == TrialCall.Kind.WARNING && remarks.size() < MOST_LINES_SHOWN) {
                remarks.add(event.toString());
            }
        });
        scenario.parties().forEach(party -> party.addTo(bench.simulation()));
        call.run(
                bench.entry(script, scenario.section()),
                scenario.caller(),
                scenario::keys,
                scenario.others().stream()
                        .map(other -> new Values.Other(
                                other.at(), other.caller(), other.dialed().replaceFirst("\\.\\w+$", ""), other.keys()))
                        .toList(),
                scenario.limit());
        List<String> difference = Difference.between(scenario.transcript(), seen);
        return difference.isEmpty()
                ? difference
                : Stream.concat(shortened(difference).stream(), remarks.stream().map(remark -> "note: " + remark))
                        .toList();
    }

    /** Starts shortly before the first line that differs. */
    private static List<String> shortened(List<String> difference) {
        int first = (int)
                difference.stream().takeWhile(line -> line.startsWith(" ")).count();
        int from = Math.max(0, first - MOST_LINES_SHOWN / 5);
        List<String> shown =
                new ArrayList<>(difference.subList(from, Math.min(difference.size(), from + MOST_LINES_SHOWN)));
        if (shown.size() < difference.size()) {
            shown.add("(" + (difference.size() - shown.size()) + " lines are not shown)");
        }
        return shown;
    }

    /** The script is beside its scenario, one folder up, or in the {@code scripts} folder of either place. */
    private static Path scriptOf(Path path, String name) throws IOException {
        Path wanted = Path.of(Project.source(Path.of(name)).extension().isEmpty() ? name + ".scr" : name);
        for (String place : List.of("", "scripts", "..", "../scripts")) {
            Path candidate = path.resolveSibling(place).resolve(wanted).normalize();
            Project project = Project.of(candidate);
            for (Path file : Files.isDirectory(project.folder()) ? project.files() : List.<Path>of()) {
                if (file.toString().equalsIgnoreCase(candidate.toString())) {
                    return file;
                }
            }
        }
        throw new IOException("there is no script " + wanted
                + " here, in the folder above, or in a scripts folder; name it with 'script:'");
    }

    private void tell(String title, List<String> faults) {
        PrintWriter out = spec.commandLine().getOut();
        out.println((faults.isEmpty() ? "ok    " : "FAIL  ") + title);
        faults.forEach(line -> out.println("      " + line));
        passed += faults.isEmpty() ? 1 : 0;
        failed += faults.isEmpty() ? 0 : 1;
    }
}
