package org.switchhook.dialect.ccscript.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.api.driver.CallRefusedException;
import org.switchhook.api.module.ScriptModule;
import org.switchhook.api.module.Vocabulary;
import org.switchhook.api.operations.ScriptStatus;
import org.switchhook.scriptcases.Bench;

/** Saving one file compiles little, and gives what compiling all of them would. */
class RecompilingTest implements ScriptModule {
    private static final List<String> FILES = List.of("a.scr", "b.scr", "c.scr", "d.scr", "lib.mac", "words.def");

    private final List<String> compiled = new ArrayList<>();

    @TempDir
    Path home;

    @Override
    public String name() {
        return "count";
    }

    @Override
    public void define(Vocabulary words) {
        words.command("counted", statement -> {
            compiled.add(statement.file());
            return context -> {};
        });
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(home.resolve("scripts"))) {
            return files.sorted().toList();
        }
    }

    @Test
    void onlyTheSavedFileAndThoseThatLeadIntoItAreCompiled() throws Exception {
        try (Bench bench = new Bench(home, this)) {
            bench.save("other.scr", "use count\ncounted\n");
            bench.save("front.scr", "counted\ngoto back::menu\n");
            bench.save("back.scr", "counted\nprotected menu\nslog old\n");
            compiled.clear();

            Bench.write(home, "scripts/back.scr", "counted\nprotected menu\nslog new\n");
            bench.simulation.update(files());
            assertThat(compiled).containsOnly("back", "front");
            bench.dial("front", "");
            assertThat(bench.finish()).containsExactly("new");
        }
    }

    @Test
    void anySeriesOfSavesGivesWhatAWholeCompilationDoes() throws Exception {
        Random random = new Random(21);
        try (Bench saving = new Bench(home, this);
                Bench whole = new Bench(home, this)) {
            for (int save = 0; save < 300; save++) {
                String name = FILES.get(random.nextInt(FILES.size()));
                if (random.nextInt(8) == 0 && save > 0) {
                    Files.deleteIfExists(home.resolve("scripts/" + name));
                } else {
                    Bench.write(home, "scripts/" + name, textOf(name, save, random));
                }
                List<ScriptStatus> updated = saving.simulation.update(files());
                assertThat(updated).as("after save %d", save).isEqualTo(whole.simulation.load(files()));
                assertThat(callAll(saving)).as("after save %d", save).isEqualTo(callAll(whole));
            }
            assertThat(saving.logs)
                    .anyMatch(line -> line.startsWith("lib"))
                    .anyMatch(line -> line.startsWith("words"))
                    .anyMatch(line -> line.startsWith("key"));
        }
    }

    private static String textOf(String name, int version, Random random) {
        String mark = name + " " + version;
        if (!name.endsWith(".scr")) {
            return "function " + (name.endsWith(".def") ? "greet" : "help") + "\nslog \"" + mark + "\"\nreturn\n";
        }
        String later = String.valueOf((char) (name.charAt(0) + 1));
        List<String> bodies = List.of(
                "goto " + later + "::part",
                "import lib\ncall lib::help",
                "greet",
                "use count",
                "counted",
                "include " + later + "::part\nthrow @key:one",
                "no such command",
                "slog %undefined");
        return "slog \"%s\"\n%s\nprotected part\nslog \"part %s\"\n%s\n@key:one\nslog \"key %s\"\n"
                .formatted(
                        mark,
                        bodies.get(random.nextInt(bodies.size())),
                        mark,
                        random.nextBoolean() ? bodies.get(0) : "",
                        mark);
    }

    private static List<String> callAll(Bench bench) {
        int before = bench.logs.size();
        for (String script : List.of("a", "b", "c", "d")) {
            try {
                bench.dial(script, "");
                bench.finish();
            } catch (CallRefusedException e) {
                bench.logs.add("refused");
            }
        }
        return List.copyOf(bench.logs.subList(before, bench.logs.size()));
    }
}
