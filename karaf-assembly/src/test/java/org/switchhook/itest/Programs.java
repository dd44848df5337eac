package org.switchhook.itest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs a program to its end. */
final class Programs {
    record Result(int status, String out, String err) {
        String output() {
            assertThat(status).as("the exit status, after: %s%s", out, err).isZero();
            return out;
        }
    }

    private Programs() {}

    static Result run(Object... command) {
        return run(Map.of(), command);
    }

    static Result run(Map<String, String> environment, Object... command) {
        try {
            Path out = Files.createTempFile("switchhook", ".out");
            Path err = Files.createTempFile("switchhook", ".err");
            ProcessBuilder builder =
                    new ProcessBuilder(Stream.of(command).map(String::valueOf).toList());
            builder.environment().putAll(environment);
            Process process = builder.redirectInput(new File("/dev/null"))
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            try {
                assertThat(process.waitFor(3, TimeUnit.MINUTES))
                        .as("%s ends", Arrays.toString(command))
                        .isTrue();
                return new Result(
                        process.exitValue(),
                        new String(Files.readAllBytes(out), UTF_8),
                        new String(Files.readAllBytes(err), UTF_8));
            } finally {
                process.destroyForcibly();
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
