package org.switchhook.dialect.twiml.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.switchhook.api.call.CallOffer;
import org.switchhook.api.dialect.Diagnostic;
import org.switchhook.api.operations.CallEvent;
import org.switchhook.api.operations.CallObserver;
import org.switchhook.api.simulation.KeyPlan;
import org.switchhook.api.simulation.SimulatedCaller;
import org.switchhook.api.speech.Synthesizer;
import org.switchhook.standalone.Simulation;

/** Gives each test a simulated server and a web application on loopback. */
abstract class Calls {
    final List<String> heard = new ArrayList<>();
    final List<String> warnings = new CopyOnWriteArrayList<>();
    final List<Request> requests = new CopyOnWriteArrayList<>();
    final Map<String, HttpHandler> pages = new ConcurrentHashMap<>();
    String site;
    Path home;
    Simulation simulation;

    /** What the caller says, from the answer on. */
    short[] voice = {};

    private HttpServer server;

    record Request(
            String method, String path, Map<String, String> fields, Map<String, List<String>> headers, String body) {}

    private final class Reader implements Synthesizer {
        @Override
        public Optional<String> signature(String voice) {
            return Optional.of(voice);
        }

        @Override
        public void synthesize(String text, String voice, Path target) throws IOException {
            heard.add("say " + text + (voice.startsWith("en_us") ? "" : " as " + voice));
            AudioSystem.write(
                    new AudioInputStream(
                            new ByteArrayInputStream(new byte[32_000]),
                            new AudioFormat(8000, 16, 1, true, false),
                            16_000),
                    AudioFileFormat.Type.WAVE,
                    target.toFile());
        }
    }

    /** An AU file of half a second. */
    static byte[] tune() {
        return ByteBuffer.allocate(4024)
                .put(".snd".getBytes(UTF_8))
                .putInt(24)
                .putInt(4000)
                .putInt(1)
                .putInt(8000)
                .putInt(1)
                .array();
    }

    /** Stretches of silence and of noise in turn, in milliseconds. */
    static short[] pattern(int... millis) {
        short[] samples = new short[8 * IntStream.of(millis).sum()];
        Random random = new Random(1);
        for (int part = 0, at = 0; part < millis.length; part++) {
            for (int end = at + 8 * millis[part]; at < end; at++) {
                samples[at] = (short) (part % 2 * random.nextGaussian() * 3000);
            }
        }
        return samples;
    }

    static void send(HttpExchange exchange, int status, byte[] body, String... headers) throws IOException {
        try (exchange) {
            for (int i = 0; i < headers.length; i += 2) {
                exchange.getResponseHeaders().add(headers[i], headers[i + 1]);
            }
            exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
            exchange.getResponseBody().write(body);
        }
    }

    @BeforeEach
    void serve(@TempDir Path folder) throws IOException {
        home = folder;
        for (String prompt : List.of("tune", "beep", "apology")) {
            Files.write(
                    Files.createDirectories(home.resolve("prompts/en_us/default"))
                            .resolve(prompt + ".au"),
                    tune());
        }
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        site = "http://127.0.0.1:" + server.getAddress().getPort();
        server.createContext("/", this::answer);
        server.start();
        configure("web", "");
    }

    @AfterEach
    void close() {
        simulation.close();
        server.stop(0);
    }

    /** Writes a configuration file, and starts anew. */
    void configure(String name, String text) throws IOException {
        Files.writeString(
                Files.createDirectories(home.resolve("etc")).resolve("org.switchhook." + name + ".cfg"), text);
        if (simulation != null) {
            simulation.close();
        }
        simulation = new Simulation(Simulation.Setup.of(home).with(new Reader()));
        simulation.observe(new CallObserver() {
            @Override
            public void on(CallEvent event) {
                if (event.is(CallEvent.LOG)) {
                    heard.add(event.detail());
                } else if (event.is(CallEvent.PLAYED)) {
                    String prompt = event.get(CallEvent.PROMPT);
                    if (!prompt.startsWith("tmp:speech")) {
                        heard.add("play " + prompt.replaceFirst("/.*", ""));
                    }
                } else if (event.is(CallEvent.WARNING)) {
                    warnings.add(event.detail());
                } else if (event.is(CallEvent.FAILED)) {
                    warnings.add("FAILED " + event.detail()
                            + Arrays.toString(event.get(CallEvent.FAILURE).getStackTrace()));
                }
            }
        });
    }

    void page(String path, String verbs, String... headers) {
        pages.put(
                path, exchange -> send(exchange, 200, ("<Response>" + verbs + "</Response>").getBytes(UTF_8), headers));
    }

    List<Diagnostic> save(String name, String text) throws IOException {
        Files.writeString(Files.createDirectories(home.resolve("scripts")).resolve(name), text);
        try (Stream<Path> files = Files.list(home.resolve("scripts"))) {
            return simulation.load(files.toList()).stream()
                    .flatMap(file -> file.diagnostics().stream())
                    .toList();
        }
    }

    /** Makes a call that the application's {@code /voice} answers with these verbs. */
    List<String> call(String verbs, String keys) throws Exception {
        page("/voice", verbs);
        return callAt("/voice", keys);
    }

    List<String> callAt(String path, String keys) throws Exception {
        assertThat(save("app.twiml", "<Response><Redirect>" + site + path + "</Redirect></Response>"))
                .isEmpty();
        return dial("app", keys);
    }

    List<String> dial(String script, String keys) throws Exception {
        simulation.dial(new CallOffer(script, "555&To=é", "Ann", Map.of()), party(keys));
        return finish();
    }

    List<String> finish() {
        assertThat(simulation.finish(Duration.ofMinutes(5)))
                .as("the call ends, after %s and %s", heard, warnings)
                .isTrue();
        assertThat(warnings).noneMatch(warning -> warning.startsWith("FAILED"));
        return heard;
    }

    SimulatedCaller party(String keys) {
        return new SimulatedCaller() {
            private int at;

            @Override
            public KeyPlan keys() {
                return KeyPlan.parse(keys);
            }

            @Override
            public void speak(short[] samples, int count) {
                int part = Math.min(count, voice.length - at);
                System.arraycopy(voice, at, samples, 0, part);
                at += part;
            }
        };
    }

    List<Request> to(String path) {
        return requests.stream().filter(request -> request.path().equals(path)).toList();
    }

    /** The fields of the one request for a path. */
    Map<String, String> sent(String path) {
        assertThat(to(path))
                .as("requests for %s, with the warnings %s", path, warnings)
                .hasSize(1);
        return to(path).get(0).fields();
    }

    private void answer(HttpExchange exchange) throws IOException {
        String body = new String(exchange.getRequestBody().readAllBytes(), ISO_8859_1);
        String form = Objects.toString(exchange.getRequestURI().getRawQuery(), "") + "&"
                + (body.startsWith("--") ? "" : body);
        Map<String, String> fields = Pattern.compile("([^&=]+)=([^&]*)")
                .matcher(form)
                .results()
                .collect(Collectors.toMap(pair -> pair.group(1), pair -> URLDecoder.decode(pair.group(2), UTF_8)));
        String path = exchange.getRequestURI().getPath();
        requests.add(new Request(exchange.getRequestMethod(), path, fields, exchange.getRequestHeaders(), body));
        pages.getOrDefault(path, other -> send(other, 204, new byte[0])).handle(exchange);
    }
}
