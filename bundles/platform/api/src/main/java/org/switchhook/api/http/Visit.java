package org.switchhook.api.http;

import java.io.IOException;
import java.io.OutputStream;
import org.osgi.annotation.versioning.ProviderType;

/** One request and its answer. Its methods block, and refuse bad input by throwing an {@link HttpError}. */
@ProviderType
public interface Visit {
    /** The media type of JSON. */
    String JSON = "application/json";

    /** As whom the request came. */
    Access caller();

    /** The name of a caller who is a {@link Access#USER} or has {@link Access#OWN_CREDENTIALS}, else empty text. */
    String user();

    /** The decoded path. */
    String path();

    /** What stands in the path for a placeholder of the route. */
    String value(String placeholder);

    /** A header, or empty text. */
    String header(String name);

    /** A parameter of the query, or empty text. */
    String parameter(String name);

    /** A parameter that is {@code true} or {@code false}, and the latter if it is left out. */
    boolean flag(String name);

    /** The parameter {@code limit}. */
    int limit(int usual, int most);

    /** The body, refused as soon as it is known to be too large. */
    byte[] body(int maxBytes) throws IOException;

    /** The body as a JSON object, of up to 256 KiB, that has no members but these. */
    JsonBody json(String... members) throws IOException;

    /** Sets a header of the answer. */
    Visit with(String header, Object value);

    /** Names the next page (RFC 8288): this request again, with another {@code after}. */
    void linkNext(String after, String... keptParameters);

    /** Answers 200 with JSON, made of maps, collections, numbers and booleans, and the text of anything else. */
    void reply(Object json) throws IOException;

    /** Answers with JSON and another status. */
    void reply(int status, Object json) throws IOException;

    /** Answers with bytes. */
    void reply(int status, String contentType, byte[] body) throws IOException;

    /** Answers with no body. */
    void replyEmpty(int status);

    /** Begins an answer whose every write is sent at once. */
    OutputStream stream(int status, String contentType);
}
