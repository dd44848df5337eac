package org.switchhook.driver.sip.internal.phone;

/**
 * A user's call as its own telephone sees it (RFC 4235, section 4.1).
 *
 * @param localTag the telephone's, which is empty until it has responded
 * @param remoteTag ours
 * @param called whether the telephone is called
 * @param remote our side of the call, as From or To has it
 * @param target our Contact
 */
public record UserDialog(
        String callId,
        String localTag,
        String remoteTag,
        boolean called,
        boolean confirmed,
        String remote,
        String target) {
    boolean rings() {
        return called && !confirmed;
    }
}
