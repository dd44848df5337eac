package org.switchhook.driver.sip.internal.call;

import org.switchhook.driver.sip.internal.sdp.Negotiation;
import org.switchhook.driver.sip.internal.stack.Peer;

/**
 * All that is prepared for a call before it is taken.
 *
 * @param id the core's id for it
 * @param tag our tag in its dialog
 * @param description the SDP with which it will be answered
 */
record NewCall(String id, String tag, Peer peer, Negotiation negotiation, Description description, CallMedia media) {}
