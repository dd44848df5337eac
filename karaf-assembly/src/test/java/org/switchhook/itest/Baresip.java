package org.switchhook.itest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.switchhook.testkit.OutsidePrograms;

/** A baresip on loopback that answers by itself, plays a ladder of tones and records what it hears. */
final class Baresip implements AutoCloseable {
    /** Its UDP and TCP port; TLS is on the next. */
    final int port;

    private final Path home;
    private final Process process;

    /**
     * @param account its line in baresip's file of accounts
     * @param certificate a PEM file with the key, if it is to speak TLS
     * @param dials what it calls at once, or empty text
     */
    Baresip(Path home, String account, Optional<Path> certificate, String dials) throws IOException {
        this(home, account, certificate, dials, ToneLadder.wav(8000, 60_000));
    }

    /** @param spoken a WAV file at the rate of its codec */
    Baresip(Path home, String account, Optional<Path> certificate, String dials, byte[] spoken) throws IOException {
        this.home = Files.createDirectories(home);
        port = freePair();
        Files.write(home.resolve("spoken.wav"), spoken);
        Files.writeString(
                home.resolve("accounts"),
                account + (account.contains("audio_codecs") ? "" : ";audio_codecs=PCMU,PCMA") + ";answermode=auto\n");
        Files.writeString(home.resolve("config"), """
                sip_listen 127.0.0.1:%d
                net_interface 127.0.0.1
                module_path /usr/lib/baresip/modules
                module g711.so
                opus_stereo no
                opus_sprop_stereo no
                module g722.so
                module opus.so
                module l16.so
                module aufile.so
                module sndfile.so
                module srtp.so
                module_tmp account.so
                module_app menu.so
                audio_source aufile,%2$s/spoken.wav
                snd_path %2$s
                %3$s
                """.formatted(
                port, home, certificate.map(file -> "sip_certificate " + file).orElse("")));
        List<String> command = new ArrayList<>(List.of(
                OutsidePrograms.require("baresip", "baresip-core").toString(), "-f", home.toString(), "-t", "120"));
        if (!dials.isEmpty()) {
            command.addAll(List.of("-e", "/dial " + dials));
        }
        process = new ProcessBuilder(command)
                .redirectInput(new File("/dev/null"))
                .redirectErrorStream(true)
                .redirectOutput(home.resolve("log").toFile())
                .start();
        awaitLog("baresip is ready");
    }

    void awaitLog(String text) throws IOException {
        try {
            Await.until("baresip says '" + text + "'", () -> log().contains(text));
        } catch (AssertionError e) {
            throw new AssertionError(e.getMessage() + "\n" + log(), e);
        }
    }

    /** Waits for three seconds of audio, ends, and gives what it heard. */
    ToneLadder heard() throws Exception {
        Await.until(
                "baresip has heard enough",
                () -> recording().isPresent() && Files.size(recording().get()) > 3 * 16_000);
        process.destroy();
        assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
        return ToneLadder.read(recording().orElseThrow());
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private Optional<Path> recording() throws IOException {
        try (Stream<Path> files = Files.list(home)) {
            return files.filter(file -> file.toString().endsWith("dec.wav")).findAny();
        }
    }

    private String log() throws IOException {
        return Files.readString(home.resolve("log"), ISO_8859_1);
    }

    private static int freePair() {
        int first = RunningServer.freePort();
        try (ServerSocket next = new ServerSocket(first + 1, 1, InetAddress.getLoopbackAddress())) {
            return next.getLocalPort() - 1;
        } catch (IOException taken) {
            return freePair();
        }
    }
}
