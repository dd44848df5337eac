package org.switchhook.api.web;

import java.util.concurrent.CompletionStage;
import org.osgi.annotation.versioning.ConsumerType;

/** Takes the body of a successful response as it arrives. It is called on a thread that it must not block. */
@ConsumerType
@FunctionalInterface
public interface BodyReader {
    /**
     * Takes the next bytes, which are the body of this response.
     *
     * @return completes when it wants more; if it fails, so does the request
     */
    CompletionStage<?> read(WebResponse part);
}
