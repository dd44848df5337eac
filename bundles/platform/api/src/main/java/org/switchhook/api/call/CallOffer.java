package org.switchhook.api.call;

import java.util.Map;

/**
 * A call as its driver describes it, or as the driver is to place it. Empty text means unknown.
 *
 * @param dialed the called number or user, without scheme or host
 * @param caller the calling number or user
 * @param display the calling name
 * @param attributes further facts, under the keys named here or the driver's own
 */
public record CallOffer(String dialed, String caller, String display, Map<String, String> attributes) {
    /** The driver's own id for the call. */
    public static final String DRIVER_CALL_ID = "callid";

    /** The kind of line: {@code pstn}, {@code span}, {@code isdn}, {@code inet} or {@code none}. */
    public static final String INTERFACE = "interface";

    /** The host part of the called address. */
    public static final String HOST = "host";

    /** The authenticated user. */
    public static final String IDENTITY = "identity";

    /** Whatever else the driver has to say, such as the peer's address. */
    public static final String INFO = "info";

    /** How the call came about: {@code incoming} if absent, {@link #OUTGOING}, {@code direct}, {@code forward}, {@code recall} or {@code pickup}. */
    public static final String TYPE = "type";

    /** The {@link #TYPE} of a call that the server places. */
    public static final String OUTGOING = "outgoing";

    /** The hosts to try for an outgoing call that names none, in order and separated by blanks. */
    public static final String PROXIES = "proxies";

    /** Likewise the numbers of the spans to try. */
    public static final String SPANS = "spans";

    /** What an outgoing call dials, with any host; empty text only seizes a line. */
    public static final String DESTINATION = "destination";

    /** The id of the call that started this one. */
    public static final String PARENT = "parent";

    /** The number that was first called, if the call has been forwarded from there. */
    public static final String DIVERTED = "diverted";

    /** What the carrier's STIR/SHAKEN check says of the caller's number, such as {@code TN-Validation-Passed}. */
    public static final String VERSTAT = "verstat";

    /** Before its name, each header of the caller's own, such as {@code X-Ticket}, that an incoming call came with. */
    public static final String RECEIVED_HEADER = "received.";

    /** The name under which the driver knows the far end, such as that of a trunk. */
    public static final String PEER = "peer";

    /** Present if the dialed user is also the driver's name for another far end, for which the call must not be taken. */
    public static final String NAMESAKE = "namesake";

    /** The script that the driver's configuration has for this far end, if no route is more exact. It can dial no other by name. */
    public static final String SCRIPT = "script";

    /** Present if whoever chose the destination may not run every script, so that the call must not lead back to this server. */
    public static final String OUTWARD = "outward";

    public CallOffer {
        attributes = Map.copyOf(attributes);
    }

    /** An attribute, or empty text. */
    public String attribute(String key) {
        return attributes.getOrDefault(key, "");
    }

    /** Whether the server places the call. */
    public boolean isOutgoing() {
        return attribute(TYPE).equals(OUTGOING);
    }
}
