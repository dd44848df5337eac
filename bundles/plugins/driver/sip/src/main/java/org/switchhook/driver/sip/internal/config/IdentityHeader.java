package org.switchhook.driver.sip.internal.config;

/** Where the caller's identity goes beside From. */
public enum IdentityHeader {
    /** RFC 3325, section 9.1. */
    P_ASSERTED_IDENTITY("P-Asserted-Identity"),
    /** RFC 3325, section 9.2. */
    P_PREFERRED_IDENTITY("P-Preferred-Identity"),
    /** The draft before that RFC, which older gateways follow. */
    REMOTE_PARTY_ID("Remote-Party-ID");

    private final String header;

    IdentityHeader(String header) {
        this.header = header;
    }

    public String header() {
        return header;
    }

    /** Its value for a party. */
    public String valueFor(String party, boolean withheld) {
        return this != REMOTE_PARTY_ID
                ? party
                : party + ";party=calling;screen=yes;privacy=" + (withheld ? "full" : "off");
    }
}
