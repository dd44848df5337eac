package org.switchhook.dialect.twiml.internal;

import java.net.URI;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.switchhook.web.http.Urls;

/** Where a request goes: a URL, or from a file the name of another file. */
record Target(URI url, String method) {
    /** The opposite of {@link #written}; nothing for null. */
    static Optional<Target> read(@Nullable String written) {
        return Optional.ofNullable(written)
                .map(text -> text.split(" ", 2))
                .map(parts -> new Target(Urls.parse(parts[1]), parts[0]));
    }

    /** As text, for another call, which may run another version of this bundle. */
    String written() {
        return method + " " + url;
    }

    boolean isFile() {
        return !url.isAbsolute();
    }

    /** The entry of a file. */
    String script() {
        return url.getPath().toLowerCase(Locale.ROOT).replaceFirst("^\\.?/", "").replaceFirst("\\.twiml$", "");
    }
}
