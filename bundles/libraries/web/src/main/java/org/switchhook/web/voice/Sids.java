package org.switchhook.web.voice;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;
import org.switchhook.api.server.Server;

/** Identifiers in the form that web applications know: two letters and 32 hexadecimal digits. */
public final class Sids {
    private Sids() {}

    /** Of a call of this server, by its id. It is the same in every dialect. */
    public static String ofCall(Server server, String id) {
        return named("CA", server.setting("server.node").orElse("") + id);
    }

    /** One that is always the same for a name. */
    public static String named(String kind, String name) {
        return kind + digits(UUID.nameUUIDFromBytes(name.getBytes(UTF_8)));
    }

    /** One that cannot be guessed. */
    public static String random(String kind) {
        return kind + digits(UUID.randomUUID());
    }

    private static String digits(UUID id) {
        return id.toString().replace("-", "");
    }
}
