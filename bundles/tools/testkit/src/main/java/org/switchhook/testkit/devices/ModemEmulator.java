package org.switchhook.testkit.devices;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.switchhook.api.device.ByteRing;

/** A V.253 voice modem, with the exchange and the caller behind it. */
public final class ModemEmulator implements AutoCloseable {
    private static final int DLE = 0x10;
    private static final int ETX = 3;
    private static final int FRAME = 160;

    /** The modems whose differences are known. */
    public enum Model {
        /** It has duplex, and ends a recording with OK alone. */
        CONEXANT(
                "56000",
                131,
                0xFF,
                "0,\"SIGNED PCM\",8,0,8000,0,0",
                "1,\"UNSIGNED PCM\",8,0,8000,0,0",
                "129,\"IMA ADPCM\",4,0,8000,0,0",
                "131,\"Mu-Law\",8,0,8000,0,0",
                "132,\"A-Law\",8,0,8000,0,0"),
        /** It has no duplex, and ends a recording with DLE ETX alone. */
        USR(
                "5601",
                131,
                0xFF,
                "128,\"8-BIT LINEAR\",(7200,8000,11025)",
                "129,\"16-BIT LINEAR\",(7200,8000,11025)",
                "130,\"8-BIT ALAW\",(8000)",
                "131,\"8-BIT ULAW\",(8000)"),
        /** An older Conexant: no G.711, no duplex, all four values of +VSM, and three DLEs to leave a stream. */
        ZOOM("56000", 1, 0x80, "1,\"UNSIGNED PCM\",8,0,8000,0,0", "129,\"IMA ADPCM\",4,0,8000,0,0");

        final String identity;
        final int bestCode;
        final byte silence;
        final String formats;

        Model(String identity, int bestCode, int silence, String... formats) {
            this.identity = identity;
            this.bestCode = bestCode;
            this.silence = (byte) silence;
            this.formats = String.join("\r\n", formats);
        }
    }

    private final PseudoTerminal line;
    private final Model model;
    private final List<String> commands = new CopyOnWriteArrayList<>();
    private final StringBuilder typed = new StringBuilder();
    private final ByteArrayOutputStream heard = new ByteArrayOutputStream();
    private final ByteRing toSay = new ByteRing(1 << 20);
    private volatile String stream = "";
    private volatile String dialResult = "OK";
    private volatile boolean offHook;
    private volatile boolean voiceClass;
    private volatile boolean reportsCallerId;
    private boolean formatSet;
    private boolean dialling;
    private boolean echo = true;
    private int dles;
    private int extensionReports;

    public ModemEmulator(Path path, Model model) throws IOException {
        this.line = new PseudoTerminal(path);
        this.model = model;
        line.repeat(() -> take(line.read()));
        line.repeat(() -> {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
            sendFrame();
        });
    }

    public PseudoTerminal line() {
        return line;
    }

    public List<String> commands() {
        return List.copyOf(commands);
    }

    /** {@code VTX}, {@code VRX} or {@code VTR} while audio flows, and otherwise empty text. */
    public String stream() {
        return stream;
    }

    public boolean isOffHook() {
        return offHook;
    }

    public boolean awaitsCalls() {
        return voiceClass && reportsCallerId && !offHook;
    }

    /** All that has been played to the caller. */
    public byte[] heard() {
        return heard.toByteArray();
    }

    /** As if a program had died in the middle of a call. */
    public synchronized void leaveStreaming() {
        offHook = true;
        stream = "VTR";
    }

    /** Rings once, and then gives these lines of a caller's id. */
    public synchronized void ring(String... callerId) {
        send(model == Model.USR ? "\r\nRING\r\n" : "\020R\r\nRING\r\n");
        if (reportsCallerId && callerId.length > 0) {
            print(String.join("\r\n", callerId));
        }
    }

    /** A Conexant repeats a held key between marks. */
    public synchronized void press(char key) {
        codes(model == Model.USR ? "" + key : "/" + key + key + key + "~");
    }

    /** Sends each character as a shielded code. A Conexant tells of an extension and a break in the loop only if it was asked to. */
    public synchronized void codes(String codes) {
        send(codes.chars()
                .filter(code -> model == Model.USR
                        || ((code != 'P' || (extensionReports & 2) != 0)
                                && (code != 'l' || (extensionReports & 4) != 0)))
                .mapToObj(code -> "\020" + (char) code)
                .collect(Collectors.joining()));
    }

    public void say(byte[] audio) {
        toSay.offer(audio, 0, audio.length);
    }

    /** The result of dialling; empty text for a number that rings for ever. */
    public void answerDiallingWith(String result) {
        dialResult = result;
    }

    @Override
    public void close() {
        line.close();
    }

    private synchronized void sendFrame() {
        if (stream.equals("VRX") || stream.equals("VTR")) {
            byte[] frame = new byte[FRAME];
            Arrays.fill(frame, model.silence);
            toSay.take(frame, 0, FRAME);
            send(new String(frame, ISO_8859_1)
                    .replace("\020\020", "\u0100")
                    .replace("\020", "\020\020")
                    .replace("\u0100", "\020\032"));
        }
    }

    private synchronized void take(int next) {
        if (dialling) {
            dialling = false;
            print("OK");
        } else if (stream.isEmpty()) {
            takeTyped((char) next);
        } else if (next == DLE) {
            if (++dles % 2 == 0) {
                heard.write(DLE);
            }
        } else {
            boolean stops = next == (stream.equals("VTX") ? ETX : stream.equals("VRX") ? '!' : '^');
            if (dles % 2 == 0) {
                heard.write(next);
            } else if (stops && (model != Model.ZOOM || dles >= 3)) {
                boolean recorded = stream.equals("VRX");
                send(stream.equals("VTX") || (recorded && model == Model.CONEXANT) ? "" : "\020\003");
                send(recorded && model == Model.USR ? "" : "\r\nOK\r\n");
                stream = "";
            }
            dles = 0;
        }
    }

    private void takeTyped(char next) {
        send(echo && next != DLE ? String.valueOf(next) : "");
        if (next != '\r') {
            typed.append(next);
            return;
        }
        int start = typed.indexOf("AT");
        if (start >= 0) {
            commands.add(typed.substring(start));
            String result = execute(typed.substring(start + 2));
            dialling = result.isEmpty();
            send(dialling ? "" : "\r\n" + result + "\r\n");
        }
        typed.setLength(0);
    }

    private String execute(String command) {
        switch (command) {
            case "", "V1" -> {}
            case "E0", "E0V1" -> echo = false;
            case "Z", "H" -> {
                echo |= command.equals("Z");
                offHook = false;
                voiceClass = false;
                formatSet = false;
                reportsCallerId = false;
                extensionReports = 0;
            }
            case "I0" -> print(model.identity);
            case "+FCLASS=?" -> print("0,1,1.0,8");
            case "+FCLASS?" -> print(voiceClass ? "8" : "0");
            case "+FCLASS=8" -> voiceClass = true;
            default -> {
                return voiceClass ? executeVoice(command) : "ERROR";
            }
        }
        return "OK";
    }

    private String executeVoice(String command) {
        if (command.matches("\\+(VTX|VRX|VTR)")) {
            boolean able = offHook && formatSet && (model == Model.CONEXANT || !command.equals("+VTR"));
            stream = able ? command.substring(1) : "";
            return able ? "CONNECT" : "ERROR";
        } else if (command.matches("DT[0-9*#A-D,!W]+")) {
            offHook = true;
            return dialResult;
        } else if (command.equals("+VSM=?")) {
            print(model.formats);
        } else if (command.equals("+VSM=" + model.bestCode + ",8000" + (model == Model.ZOOM ? ",0,0" : ""))) {
            formatSet = true;
        } else if (command.matches("-STE=[0-7]") && model != Model.USR) {
            extensionReports = command.charAt(5) - '0';
        } else if (command.equals("+VLS=1")) {
            offHook = true;
        } else if (command.startsWith("+VCID=")) {
            reportsCallerId = command.endsWith("1");
        } else if (command.startsWith("+VTS={!,") && offHook) {
            codes("ld");
        } else if (!command.matches("\\+(VSD=128,0|IFC=2,2|VRA=\\d+;\\+VRN=\\d+|VTS=[0-9*#A-D](,[0-9*#A-D])*)")) {
            return "ERROR";
        }
        return "OK";
    }

    private void print(String text) {
        send("\r\n" + text + "\r\n");
    }

    private void send(String bytes) {
        line.write(bytes.getBytes(ISO_8859_1));
    }
}
