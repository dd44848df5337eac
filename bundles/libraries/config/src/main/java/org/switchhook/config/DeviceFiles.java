package org.switchhook.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.switchhook.api.device.DeviceConfiguration;
import org.switchhook.api.text.Texts;
import org.switchhook.text.Strings;
import org.switchhook.text.Suggestions;

/** Reads {@code codecserver.conf} and {@code devices.conf}, which have one syntax. */
public final class DeviceFiles {
    /** The files in {@code etc/}. A section of a later one replaces one of the same name. */
    public static final List<String> NAMES = List.of("codecserver.conf", "devices.conf");

    /** What the section of any driver may have. */
    public static final Schema ANY_DRIVER =
            section("driver:ID", "What applies to a whole [driver of devices](devices.md#configuration).");

    /** Whether a driver scans. */
    public static final Key<Boolean> SCAN = ANY_DRIVER.key(
            "scan",
            ValueType.SWITCH,
            "",
            "Whether it looks for devices at every start, or never. Without it the driver decides.");

    private static final int MAX_BYTES = 1 << 18;
    private static final int MAX_SECTIONS = 256;
    private static final int MAX_FAULTS = 20;
    private static final Pattern HEADING = Pattern.compile("(?i)(server|driver|device)\\s*+:\\s*+(.+)");

    private final Map<String, DeviceConfiguration.Section> sections = new LinkedHashMap<>();
    private final List<String> faults = new ArrayList<>();

    private DeviceFiles() {}

    /**
     * Reads those that exist.
     *
     * @throws IOException if one cannot be read at all; the message names it
     */
    public static DeviceConfiguration read(Path etc) throws IOException {
        DeviceFiles read = new DeviceFiles();
        for (Path file : NAMES.stream().map(etc::resolve).filter(Files::exists).toList()) {
            IniFile ini = IniFile.parse(file, textOf(file), IniFile.Syntax.CODECSERVER);
            ini.entries().forEach(entry -> read.skip(entry, "it comes before any section"));
            ini.sections().forEach(section -> read.add(IniFile.nameOf(file) + ":" + section.line(), section));
        }
        if (read.sections.size() > MAX_SECTIONS) {
            throw new IOException(String.join(" and ", NAMES) + " have more than " + MAX_SECTIONS + " sections");
        }
        return new DeviceConfiguration(
                List.copyOf(read.sections.values()),
                read.faults.stream().limit(MAX_FAULTS).toList());
    }

    /** Begins the declaration of the sections {@code [device:NAME]} of a driver. */
    public static Schema device(String driver, String purpose) {
        return new Schema(NAMES.get(1), deviceHeading(driver), purpose);
    }

    /** Begins the declaration of the sections whose heading is this, or this and a digit, as {@code server:tcp4} is. */
    public static Schema section(String heading, String purpose) {
        return new Schema(NAMES.get(1), "[" + heading + "]", purpose);
    }

    /** A report of each key that its section does not have, with the section's place. One that nothing declares may have any. */
    public static List<String> unknownKeys(DeviceConfiguration configuration, Collection<Schema> schemas) {
        List<String> unknown = new ArrayList<>();
        for (DeviceConfiguration.Section section : configuration.sections()) {
            keysOf(section, schemas)
                    .ifPresent(known -> section.values().keySet().stream()
                            .filter(key -> !known.contains(key))
                            .sorted()
                            .forEach(key -> unknown.add(Texts.printable("%s: %s: [%s:%s] has no such key%s"
                                    .formatted(
                                            section.place(),
                                            key,
                                            section.kind(),
                                            section.name(),
                                            Suggestions.didYouMean(key, known))))));
        }
        return unknown.stream().limit(MAX_FAULTS).toList();
    }

    private static Optional<List<String>> keysOf(DeviceConfiguration.Section section, Collection<Schema> schemas) {
        Function<String, Optional<Stream<String>>> declared = heading -> schemas.stream()
                .filter(schema -> schema.heading().equals(heading))
                .findFirst()
                .map(schema -> schema.keys().stream().map(Key::name));
        Optional<Stream<String>> keys = switch (section.kind()) {
            case "device" ->
                declared.apply(deviceHeading(section.driver()))
                        .map(own -> Stream.concat(own, Stream.of("driver", "type")));
            case "driver" ->
                declared.apply("[driver:" + section.name() + "]")
                        .or(() -> declared.apply(deviceHeading(section.name())).map(ofDevices -> Stream.empty()))
                        .map(own -> Stream.concat(own, Stream.of(SCAN.name())));
            default -> declared.apply("[server:" + section.name().replaceFirst("\\d$", "") + "]");
        };
        return keys.map(Stream::toList);
    }

    private static String deviceHeading(String driver) {
        return "[device:NAME] with driver=" + driver;
    }

    private static String textOf(Path file) throws IOException {
        try {
            return TextFiles.read(file, MAX_BYTES);
        } catch (TextFileException e) {
            // The original server reads bytes, so a comment in a legacy code page must do no harm.
            String bytes = Files.size(file) > MAX_BYTES ? "" : Files.readString(file, ISO_8859_1);
            if (!bytes.isEmpty()
                    && bytes.lines()
                            .allMatch(line -> IniFile.isComment(line.strip())
                                    || line.chars().allMatch(c -> c > 0 && c < 128))) {
                return bytes;
            }
            throw new IOException(IniFile.nameOf(file) + ":" + e.line() + ": " + e.getMessage(), e);
        } catch (IOException e) {
            throw new IOException(IniFile.nameOf(file) + " cannot be read: " + e, e);
        }
    }

    private void add(String place, IniFile.Section section) {
        Matcher heading = HEADING.matcher(section.name());
        if (!heading.matches()) {
            faults.add(place + ": the section is skipped: write [server:TYPE], [driver:ID] or [device:NAME]");
            return;
        }
        // Without the line, a listener could open an address that was not meant.
        Optional<IniFile.Entry> unresolved = section.entries().stream()
                .filter(entry -> !entry.key().isEmpty() && entry.error().isPresent())
                .findFirst();
        if (unresolved.isPresent()) {
            faults.add(unresolved
                    .get()
                    .fault(unresolved.get().error().orElseThrow() + "; the section is skipped")
                    .toString());
            return;
        }
        Map<String, String> values = new HashMap<>();
        section.entries()
                .forEach(entry -> entry.error()
                        .ifPresentOrElse(
                                error -> skip(entry, "write key=value"), () -> values.put(entry.key(), entry.value())));
        String kind = Strings.lower(heading.group(1));
        String name = kind.equals("device") ? heading.group(2) : Strings.lower(heading.group(2));
        sections.put(kind + ":" + name, new DeviceConfiguration.Section(kind, name, Map.copyOf(values), place));
    }

    private void skip(IniFile.Entry entry, String reason) {
        faults.add(entry.file() + ":" + entry.line() + ": the line is skipped: " + reason);
    }
}
