package org.switchhook.driver.modem.internal;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** Identifies a modem, and puts it in the voice class. It remembers what the modem turns out to be able to do. */
final class VoiceSetup {
    private static final String USR_5637 = "5601";
    private static final String CONEXANT = "56000";

    /** What both kinds take when they do not list their formats: 8-bit unsigned. */
    private static final int USR_UNSIGNED = 128;

    private static final int STANDARD_UNSIGNED = 1;

    /** Conexant's chips, under whatever name, are silent about an extension (bit 1) and the far end's hang-up (bit 2) until then. */
    private static final String REPORT_PICKUP_AND_HANGUP = "AT-STE=6";

    private final AtChannel at;
    private final ModemSettings settings;
    private final String maker;
    private final VoiceFormat.Choice voice;
    private volatile boolean duplex;
    private boolean triplesDle;

    private VoiceSetup(AtChannel at, ModemSettings settings, String identity, VoiceFormat.Choice voice) {
        this.at = at;
        this.settings = settings;
        this.voice = voice;
        this.maker = identity.equals(USR_5637) ? "USR" : identity.equals(CONEXANT) ? "Conexant" : "V.253";
        // No USR 5637 is known to do duplex properly, whatever it answers.
        this.duplex = settings.duplex().orElse(!identity.equals(USR_5637));
    }

    static VoiceSetup identify(AtChannel at, ModemSettings settings) throws IOException {
        at.recover();
        for (String command : List.of("ATZ", "ATE0", "ATV1")) {
            at.require(command);
        }
        String identity = at.ask("ATI0").lines().stream()
                .filter(line -> line.equals(USR_5637) || line.equals(CONEXANT))
                .findFirst()
                .orElse("");
        if (at.ask("AT+FCLASS=?").lines().stream()
                .noneMatch(Pattern.compile("(?<![\\d.])8(?!\\d)").asPredicate())) {
            throw at.failure("has no voice mode (AT+FCLASS=? does not list 8): use a voice modem");
        }
        at.require("AT+FCLASS=8");
        AtChannel.Reply offers = at.ask("AT+VSM=?");
        VoiceFormat.Choice voice = offers.isOk()
                ? VoiceFormat.best(offers.lines())
                        .orElseThrow(() -> at.failure("has neither G.711 nor 8-bit unsigned audio: use another modem"))
                : new VoiceFormat.Choice(
                        VoiceFormat.UNSIGNED, identity.equals(USR_5637) ? USR_UNSIGNED : STANDARD_UNSIGNED);
        VoiceSetup setup = new VoiceSetup(at, settings, identity, voice);
        setup.apply();
        return setup;
    }

    /** Hanging up may drop a modem to its data class, so this follows every call. */
    void apply() throws IOException {
        at.require("AT+FCLASS=8");
        String format = "AT+VSM=" + voice.code() + "," + VoiceFormat.RATE;
        if (!at.ask(format).isOk() && !at.ask(format + ",0,0").isOk()) {
            at.require(format);
        }
        if (!maker.equals("USR")) {
            at.ask(REPORT_PICKUP_AND_HANGUP);
        }
        // Conexant's silence detector cannot be relied on, so silence is detected here. A modem may lack any of these.
        for (String option : List.of(
                "AT+VSD=128,0",
                "AT+VIT=0",
                settings.port().hardwareFlowControl() ? "AT+IFC=2,2" : "AT+IFC=0,0",
                "AT+VCID=" + (settings.callerId() ? 1 : 0))) {
            at.ask(option);
        }

        if (!settings.init().isEmpty()) {
            at.require(settings.init());
        }
    }

    /** Sets the modem up again if it has left the voice class. */
    void check() throws IOException {
        if (at.ask("AT+FCLASS?").lines().stream().noneMatch(line -> line.endsWith("8"))) {
            at.require("ATE0V1");
            apply();
        }
    }

    VoiceFormat format() {
        return voice.format();
    }

    boolean duplex() {
        return duplex;
    }

    void lacksDuplex() {
        duplex = false;
    }

    boolean triplesDle() {
        return triplesDle;
    }

    void needsTripledDle() {
        triplesDle = true;
    }

    String describe() {
        return maker + " modem on " + settings.port().path() + ", " + format().encoding
                + (duplex ? ", duplex" : ", half duplex");
    }
}
