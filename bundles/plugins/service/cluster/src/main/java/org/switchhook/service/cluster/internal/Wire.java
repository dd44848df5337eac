package org.switchhook.service.cluster.internal;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;

/** What nodes say to each other, as JSON. Nodes of two releases talk during an upgrade, so fields are only added. */
final class Wire {
    static final Gson GSON =
            new GsonBuilder().disableHtmlEscaping().serializeNulls().create();

    /** The subjects of replies: a result, or an array of the kind and the text of a failure. */
    static final String RESULT = "result";

    static final String FAILURE = "failure";

    /**
     * A message or its reply.
     *
     * @param from the instance that sends it
     */
    record Letter(String from, String id, String subject, JsonElement body) {}

    private Wire() {}
}
