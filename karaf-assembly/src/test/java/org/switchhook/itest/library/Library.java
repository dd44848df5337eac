package org.switchhook.itest.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The library that the probe plug-in is wired to. */
public final class Library {
    private Library() {}

    /** The text of a resource of a class's own bundle. */
    public static String resource(Class<?> owner, String name) {
        try (InputStream in = owner.getResourceAsStream("/" + name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
