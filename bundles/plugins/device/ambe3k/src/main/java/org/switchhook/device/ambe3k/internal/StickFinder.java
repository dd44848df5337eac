package org.switchhook.device.ambe3k.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds sticks by the product names in udev's links. It opens nothing, and never goes by a USB id, which they share
 * with every other FTDI adapter.
 */
final class StickFinder {
    private static final Pattern PRODUCTS = Pattern.compile(
            "USB[-_]30(0[036]|12)|DVstick[-_]3[03]|ThumbDV|DF2ET[-_]3003|AMBE[-_]?300[03]", Pattern.CASE_INSENSITIVE);

    private StickFinder() {}

    static Map<String, Map<String, String>> find(Path links, List<Map<String, String>> configured) throws IOException {
        Map<String, Map<String, String>> found = new TreeMap<>();
        if (Files.isDirectory(links)) {
            try (Stream<Path> ports = Files.list(links)) {
                ports.filter(port -> PRODUCTS.matcher(nameOf(port)).find())
                        .filter(port ->
                                configured.stream().noneMatch(device -> isSame(port, device.getOrDefault("tty", ""))))
                        .forEach(port -> found.put(nameOf(port), Map.of("tty", port.toString(), "baudrate", "auto")));
            }
        }
        return found;
    }

    /** What the link to a port calls it, or else the port's own name. */
    static String productAt(Path links, Path tty) throws IOException {
        if (!Files.isDirectory(links)) {
            return nameOf(tty);
        }
        try (Stream<Path> ports = Files.list(links)) {
            return nameOf(tty)
                    + ports.filter(port -> isSame(port, tty.toString()))
                            .map(port -> " " + nameOf(port))
                            .collect(Collectors.joining());
        }
    }

    private static String nameOf(Path link) {
        return String.valueOf(link.getFileName()).replaceAll("^usb-|-if00(-port0)?$", "");
    }

    private static boolean isSame(Path port, String tty) {
        try {
            return Files.isSameFile(port, Path.of(tty));
        } catch (IOException | IllegalArgumentException absent) {
            return false;
        }
    }
}
