package org.switchhook.operations;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import org.switchhook.api.server.Home;

/** Where a node keeps the records that it has put. */
public final class RecordFile {
    private static final int MAX_FILE_NAME = 230;

    private RecordFile() {}

    /** The folder that has one for each table. */
    public static Path folder(Home home) {
        return home.db().resolve("properties");
    }

    /** The file of one record. */
    public static Path of(Home home, String table, String key) throws IOException {
        return folder(home).resolve(escaped(table)).resolve(escaped(key) + ".properties");
    }

    /** A key often comes from the caller, so it must make exactly one file name, and none that starts with a dot. */
    public static String escaped(String text) throws IOException {
        String name = URLEncoder.encode(text, UTF_8).replace("*", "%2A").replaceFirst("^\\.", "%2E");
        if (name.length() > MAX_FILE_NAME) {
            throw new IOException("the id is too long for a file name");
        }
        return name;
    }
}
