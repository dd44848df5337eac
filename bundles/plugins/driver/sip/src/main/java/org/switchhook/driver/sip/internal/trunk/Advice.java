package org.switchhook.driver.sip.internal.trunk;

import org.switchhook.driver.sip.internal.message.Grammar;

/** What a carrier most often means by a refusal, which is given as its status and phrase. */
public final class Advice {
    private static final String PASSWORD =
            "The carrier does not accept the account: check 'user', 'auth.user', 'password' and 'domain'.";
    private static final String TRACE = "'sip:trace' has the messages.";

    private Advice() {}

    static String forRegistration(String outcome) {
        return switch ((int) Grammar.number(outcome)) {
            case 401, 403, 407 -> PASSWORD;
            case 404 -> "The carrier does not know this user at this domain: check 'user' and 'domain'.";
            case 405, 501 -> "The carrier takes no registration: set 'register = no'.";
            default -> TRACE;
        };
    }

    public static String forCall(String outcome) {
        return switch ((int) Grammar.number(outcome)) {
            case 401, 407 -> PASSWORD;
            case 402 -> "The account has no credit.";
            case 403, 433, 603, 608 ->
                "The call is not permitted. Carriers say so of a caller's number that is not yours or is in the wrong form or header ('caller', 'caller.out', 'identity', 'from'), of a barred destination, and of an address that they do not know.";
            case 404, 410, 484, 604 ->
                "The carrier does not know the number in this form: see 'called.out', and try 'sip:number'.";
            case 415, 488, 606 -> "There is no codec or encryption in common: check 'codecs' and 'srtp'.";
            case 408, 480, 486, 487, 600 -> "The trunk passes calls on, but that party is busy or does not answer.";
            case 500, 502, 503, 504 ->
                "The carrier has failed, has no route to the number, or is at the account's limit of calls.";
            default -> TRACE;
        };
    }
}
