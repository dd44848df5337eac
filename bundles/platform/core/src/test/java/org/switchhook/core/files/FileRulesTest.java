package org.switchhook.core.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchhook.api.server.FileName;
import org.switchhook.api.server.Home;
import org.switchhook.api.server.InvalidFileNameException;
import org.switchhook.core.Environment;

class FileRulesTest {
    @TempDir
    Path root;

    private FileRules rules;

    @BeforeEach
    void createRules() {
        Environment environment = new Environment(
                new Home(root.resolve("home")),
                root.resolve("shipped"),
                root.resolve("scratch"),
                "0",
                Clock.systemUTC(),
                List.of(),
                null,
                0,
                0);
        rules = new FileRules(
                environment,
                new TemporaryFiles(root.resolve("scratch"), Runnable::run, folder -> {}),
                () -> new FileTypes(List.of("wav", "ul"), Map.of("pcmu", "ul")),
                "en_us/default");
    }

    private void create(String path) throws IOException {
        Files.createDirectories(root.resolve(path).getParent());
        Files.createFile(root.resolve(path));
    }

    @ParameterizedTest
    @CsvSource({
        "hello, '', shipped/en_us/default/hello.au",
        "hello, '', home/prompts/en/default/hello.WAV",
        "*::hello, '', shipped/en_us/default/shop/hello.au",
        "*::hello, '', shipped/en_us/default/hello.au",
        "bank::hello, '', home/prompts/en_us/default/bank/hello.ul",
        "x::hello, '', home/prompts/en_us/default/x/hello.ul",
        "music:hold, '', home/prompts/none/music/hold.wav",
        "box/12/memo.wav, ignored, home/files/box/12/memo.wav",
        "memo, box, home/files/box/memo.au",
        "tmp:memo, '', scratch/tmp/memo.au",
        "mem:memo, '', scratch/ram/memo.au",
        "memo, memory, scratch/ram/memo.au",
    })
    void findsEachKindOfName(String name, String prefix, String file) throws IOException {
        FileName wanted = new FileName(name, "shop", prefix, "", "", "");
        assertThat(rules.find(wanted)).isEmpty();
        create(file);
        assertThat(rules.find(wanted)).contains(root.resolve(file));
    }

    @Test
    void theHomesPromptsComeBeforeTheShippedOnes() throws IOException {
        create("shipped/en_us/default/hello.au");
        create("home/prompts/en_us/default/hello.wav");
        assertThat(rules.find(FileName.of("hello"))).contains(root.resolve("home/prompts/en_us/default/hello.wav"));
    }

    @ParameterizedTest
    @CsvSource({"'', '', a/b.au", ".wav, PCMU, a/b.wav", "'', PCMU, a/b.ul"})
    void theExtensionComesFromTheOptions(String extension, String encoding, String file) {
        assertThat(rules.forWriting(new FileName("a/b", "", "", extension, encoding, "")))
                .isEqualTo(root.resolve("home/files/" + file));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/etc/passwd",
                "a/../../b",
                "C:x",
                "a\\b",
                "a/.hidden",
                "tmp:/etc/passwd",
                "*::/etc/passwd",
                "a/\0",
                "",
                "a/"
            })
    void refusesNamesThatCouldLeave(String name) {
        assertThatThrownBy(() -> rules.find(FileName.of(name))).isInstanceOf(InvalidFileNameException.class);
    }

    @Test
    void noNameOrOptionIsWrittenOutsideTheWritableFolders() {
        String[] pieces = {"a", "b", "/", ".", "..", ":", "::", "*", "tmp:", "ram:", "\\", "~", " ", "é", "\0", ""};
        Random random = new Random(7);
        Supplier<String> text = () -> random.ints(random.nextInt(5), 0, pieces.length)
                .mapToObj(i -> pieces[i])
                .collect(Collectors.joining());
        int accepted = 0;
        for (int i = 0; i < 50_000; i++) {
            FileName name =
                    new FileName(text.get(), text.get(), text.get(), random.nextBoolean() ? "" : text.get(), "", "");
            try {
                Path path = rules.forWriting(name).normalize();
                assertThat(path.startsWith(root.resolve("home/files")) || path.startsWith(root.resolve("scratch")))
                        .as("%s", name)
                        .isTrue();
                accepted++;
            } catch (InvalidFileNameException refused) {
                assertThat(refused).hasMessageContaining("refused");
            }
        }
        assertThat(accepted).isGreaterThan(500);
    }
}
