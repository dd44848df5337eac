package org.switchhook.cli.doctor;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.switchhook.api.doctor.Check;
import org.switchhook.api.doctor.Examination;
import org.switchhook.api.doctor.Finding;
import org.switchhook.api.server.Home;
import org.switchhook.api.text.Texts;
import org.switchhook.cli.Folders;
import org.switchhook.cli.script.ScriptsCheck;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code doctor}. Each bundle brings the checks of its own ports, files and libraries. */
@Command(
        name = "doctor",
        description = {
            "Looks for what would keep a server from working, and names the cures.",
            "It changes nothing. It exits 1 if it finds a fault, and 0 for mere warnings.",
            "Run it as the user that the server runs as."
        })
@SuppressWarnings("NullAway.Init")
public final class DoctorCommand implements Callable<Integer> {
    private static final String ROW = "%-8s %-12s %s%n";

    @Spec
    CommandSpec spec;

    /** The launcher has acted on it; see {@link Folders#home()}. */
    @Option(
            names = "--home",
            paramLabel = "DIR",
            description = "The home to examine. Default: $SWITCHHOOK_HOME, else ~/.local/share/switchhook.")
    @Nullable
    Path home;

    @Option(names = "--settings", description = "Prints the reference of all settings in place of the findings.")
    boolean settings;

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        if (settings) {
            out.print(SettingsPage.markdown(SettingsCheck.schemas()));
            out.flush();
            return 0;
        }
        List<Finding.Level> levels = new ArrayList<>();
        try (HomeExamination examination = new HomeExamination(new Home(Folders.home()))) {
            for (Check check : checks(examination)) {
                for (Finding finding : findingsOf(check, examination)) {
                    levels.add(finding.level());
                    print(out, check.subject(), finding);
                }
            }
        }
        out.printf("%n%s, %s.%n", count(levels, Finding.Level.FAULT), count(levels, Finding.Level.WARNING));
        return levels.contains(Finding.Level.FAULT) ? 1 : 0;
    }

    private static List<Check> checks(HomeExamination examination) {
        List<Check> checks = new ArrayList<>(List.of(
                new JavaCheck(),
                new DescriptorCheck(examination.process()),
                new CodecCheck(),
                new ServerCheck(),
                new ScriptsCheck(),
                new SettingsCheck()));
        ServiceLoader.load(Check.class, DoctorCommand.class.getClassLoader()).forEach(checks::add);
        checks.sort(Comparator.comparing(Check::subject));
        return checks;
    }

    /** One check that cannot finish does not hide the findings of the others. */
    private static List<Finding> findingsOf(Check check, Examination examination) {
        try {
            return check.examine(examination);
        } catch (IOException | UncheckedIOException e) {
            return List.of(Finding.fault(String.valueOf(e.getMessage()), "correct the file or its permissions"));
        } catch (RuntimeException | LinkageError e) {
            return List.of(Finding.fault("the check failed: " + e, "remove or replace the bundle that it names"));
        }
    }

    private static void print(PrintWriter out, String subject, Finding finding) {
        out.printf(ROW, wordFor(finding.level()), subject, Texts.printable(finding.text()));
        if (!finding.cure().isEmpty()) {
            out.printf(ROW, "", "", "Cure: " + Texts.printable(finding.cure()));
        }
    }

    private static String count(List<Finding.Level> levels, Finding.Level level) {
        long count = levels.stream().filter(level::equals).count();
        return count + " " + wordFor(level) + (count == 1 ? "" : "s");
    }

    private static String wordFor(Finding.Level level) {
        return level.name().toLowerCase(Locale.ROOT);
    }
}
