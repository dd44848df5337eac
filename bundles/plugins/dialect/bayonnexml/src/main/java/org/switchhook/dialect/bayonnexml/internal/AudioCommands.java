package org.switchhook.dialect.bayonnexml.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.switchhook.api.call.Call;
import org.switchhook.api.call.Outcome;
import org.switchhook.api.call.Recording;
import org.switchhook.api.server.FileName;
import org.switchhook.api.server.Tones;
import org.switchhook.speech.Phrases;
import org.switchhook.speech.Speech;
import org.switchhook.text.Strings;

/** The elements that play and record. */
final class AudioCommands {
    private static final double TONE_DBM0 = -13;
    private static final Duration REORDER_TIME = Duration.ofSeconds(10);
    private static final Map<String, String> EXTENSIONS =
            Map.of("", "", "audio/basic", "au", "audio/vox", "vox", "audio/adpcm", "au", "audio/wav", "wav");

    private AudioCommands() {}

    static Optional<Consumer<Machine>> compile(Element element) {
        return switch (element.name()) {
            case "playaudio" ->
                Optional.of(playAudio(new Template(element.required("value").strip())));
            case "playnumber" -> Optional.of(playNumber(element));
            case "text" -> Optional.of(text(element));
            case "playtone" -> Optional.of(playTone(element));
            case "reorder" -> Optional.of(machine -> tone(machine, "", "reorder", REORDER_TIME, () -> {}));
            case "recordaudio" -> Optional.of(record(element));
            default -> Optional.empty();
        };
    }

    private static Consumer<Machine> playAudio(Template value) {
        return machine -> {
            String name = value.address(machine.symbols(), false);
            if (Web.isUrl(name)) {
                machine.loader().audio(name, machine, file -> play(machine, List.of(file)));
            } else {
                play(machine, List.of(machine.file(name, "", "")));
            }
        };
    }

    private static void play(Machine machine, List<FileName> prompts) {
        if (!prompts.isEmpty()) {
            machine.line().play(prompts, machine.await());
        }
    }

    private static Consumer<Machine> playNumber(Element element) {
        Template value = new Template(element.required("value").strip());
        String rule =
                element.attribute("format").filter("number"::equalsIgnoreCase).isPresent() ? "&number" : "&spell";
        return machine -> {
            Call call = machine.call();
            String voice = machine.line().voice();
            List<FileName> items = List.of(FileName.of(rule), FileName.of(value.text(machine.symbols())));
            machine.hold(Phrases.expand(
                    call,
                    voice,
                    items,
                    words -> machine.resume(() -> play(machine, words)),
                    failure -> machine.workFailed("invalid-translation", String.valueOf(failure.getMessage()))));
        };
    }

    private static Consumer<Machine> text(Element element) {
        Template content = element.content();
        Template chosenVoice = new Template(element.attribute("voice").orElse(""));
        return machine -> {
            Call call = machine.call();
            String text = content.text(machine.symbols());
            String chosen = chosenVoice.text(machine.symbols());
            String voice = chosen.isEmpty() ? machine.line().voice() : chosen;
            if (!text.isBlank()) {
                machine.hold(call.offload(
                        Speech.LANE,
                        () -> Speech.synthesize(call.server(), call.plugins(), text, voice)
                                .orElseThrow(() -> new IOException("no synthesizer speaks " + voice)),
                        speech -> machine.resume(() -> play(machine, List.of(speech))),
                        failure -> machine.workFailed("tts-missing", String.valueOf(failure.getMessage()))));
            }
        };
    }

    private static Consumer<Machine> playTone(Element element) {
        Template name = new Template(element.required("value"));
        Template location = new Template(element.attribute("format").orElse(""));
        Template limit = element.duration("0", "maxtime");
        return machine -> {
            Symbols symbols = machine.symbols();
            tone(machine, location.text(symbols), name.text(symbols), limit.duration(symbols), () -> {});
        };
    }

    private static void tone(Machine machine, String location, String name, Duration limit, Runnable then) {
        Tones tones = machine.call().server().tones();
        machine.offload(
                () -> tones.find(location, name, TONE_DBM0)
                        .orElseThrow(() -> new IOException("there is no tone '" + name + "'")),
                "invalid-tone",
                tone -> {
                    machine.line().generate(tone, machine.await(outcome -> then.run()));
                    machine.stopAfter(limit);
                });
    }

    private static Consumer<Machine> record(Element element) {
        Template name = new Template(element.required("value").strip());
        Template limit = element.duration("30s", "maxtime");
        Template silence = element.duration("5s", "maxsilence");
        boolean beep = element.flag("beep", true);
        String format = Strings.lower(element.attribute("format").orElse(""));
        String extension = EXTENSIONS.get(format);
        if (extension == null) {
            throw element.fault("the format is audio/basic, audio/vox, audio/adpcm or audio/wav");
        }
        String encoding = switch (format) {
            case "audio/basic" -> "mulaw";
            case "audio/adpcm" -> "g721";
            default -> "";
        };
        return machine -> {
            Symbols symbols = machine.symbols();
            Duration quiet = silence.duration(symbols);
            Duration longest = limit.duration(symbols);
            Recording recording = new Recording(
                    machine.file(name.text(symbols), extension, encoding),
                    longest.isZero() ? Duration.ofHours(24) : longest,
                    quiet,
                    quiet,
                    "");
            Runnable start = () -> {
                machine.line().digits().set("");
                machine.line().record(recording, machine.await(outcome -> {
                    if (outcome.status() == Outcome.Status.TIMEOUT) {
                        machine.raise(Block.TIMEOUT);
                    }
                }));
            };
            if (beep) {
                tone(machine, "", "record", Duration.ZERO, start);
            } else {
                start.run();
            }
        };
    }
}
